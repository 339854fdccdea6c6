//! Numbers as programs write them.

/// Reads `-12.5e3` and its like, to the nearest `f64`. It is `str::parse`, without the words for infinity and NaN.
pub fn parse(text: &str) -> Option<f64> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (whole, rest) = digits(unsigned);
    let (fraction, rest) = digits(rest.strip_prefix('.').unwrap_or(rest));
    let exponent = match rest.strip_prefix(['e', 'E']) {
        _ if whole.is_empty() && fraction.is_empty() => return None,
        Some(exponent) => written_exponent(exponent)?,
        None => rest.is_empty().then_some(0)?,
    };
    let (whole, fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
    let size: f64 =
        minimal_lexical::parse_float(whole.as_bytes().iter(), fraction.as_bytes().iter(), exponent);
    Some(if text.starts_with('-') { -size } else { size })
}

/// 10 to a whole power, to the nearest `f64` from 10⁻²² to 10²². `libm`'s `exp10` has a table of 4 kB.
pub fn ten_to(exponent: i32) -> f64 {
    if (-22..0).contains(&exponent) {
        1.0 / ten_to(-exponent)
    } else {
        libm::pow(10.0, exponent.into())
    }
}

/// The digits that start `text`, and the rest.
pub(crate) fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

fn written_exponent(text: &str) -> Option<i32> {
    /// Far beyond any `f64`, and far from overflowing.
    const HUGE: i32 = 1 << 28;
    let (size, rest) = digits(text.strip_prefix(['-', '+']).unwrap_or(text));
    let is_whole = !size.is_empty() && rest.is_empty();
    let size = size.parse().unwrap_or(HUGE).min(HUGE);
    is_whole.then_some(if text.starts_with('-') { -size } else { size })
}

#[cfg(test)]
mod tests {
    #[test]
    fn powers_of_ten_are_those_that_the_standard_library_reads() {
        for exponent in -22..=22 {
            assert_eq!(Ok(super::ten_to(exponent)), alloc::format!("1e{exponent}").parse());
        }
    }
}
