//! The page that printed links point to.

/// The environment variable that holds its address.
pub const PAGE_VARIABLE: &str = "SPAREWISE_PAGE";
/// Where `scripts/serve` puts the page.
const LOCAL_PAGE: &str = "http://127.0.0.1:8080/";

/// The page's address, with no fragment: the one that is `given`, that of the environment, that
/// of the user's `link`, or else the local one.
pub fn page(given: Option<&str>, link: Option<&str>) -> String {
    let without_fragment = |address: &str| address.trim().split('#').next().map(str::to_owned);
    let configured = std::env::var(PAGE_VARIABLE).ok();
    given
        .or(configured.as_deref())
        .and_then(without_fragment)
        .or_else(|| link.and_then(without_fragment).filter(|page| page.contains("://")))
        .unwrap_or_else(|| LOCAL_PAGE.into())
}
