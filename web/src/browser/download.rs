//! Downloads. A sandboxed frame drops them silently, so the page always shows the content too.

/// A `data:` address that holds `text`.
pub fn text_address(text: &str) -> String {
    format!("data:application/octet-stream,{}", String::from(js_sys::encode_uri_component(text)))
}

/// A file name made from a `title`.
pub fn file_name(title: &str, extension: &str) -> String {
    let words: Vec<&str> = title
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(8)
        .collect();
    format!("sparewise-{}.{extension}", words.join("-").to_ascii_lowercase())
}
