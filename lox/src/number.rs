//! Numbers as text.

use std::fmt;

/// A number with the way to print it.
pub enum Number {
    /// The fewest digits that read back as the same number. Lox has no exponents, so nor has this.
    Full(f64),
    /// C's `%g`.
    SixDigits(f64),
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::SixDigits(value) if value.is_nan() && value.is_sign_negative() => {
                f.write_str("-nan")
            }
            Self::Full(value) | Self::SixDigits(value) if value.is_nan() => f.write_str("nan"),
            Self::SixDigits(value) if value.is_finite() => six_digits(value, f),
            Self::Full(value) | Self::SixDigits(value) => write!(f, "{value}"),
        }
    }
}

fn six_digits(value: f64, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    // Round first: 999999.5 becomes 1e+06, and the rounded exponent picks the notation.
    let rounded = format!("{value:.5e}");
    let (digits, exponent) = rounded.split_once('e').expect("`{:e}` writes an exponent");
    let exponent: i32 = exponent.parse().expect("an exponent is an integer");
    if (-4..6).contains(&exponent) {
        let decimals = (5 - exponent) as usize;
        f.write_str(trim_fraction(&format!("{value:.decimals$}")))
    } else {
        write!(f, "{}e{exponent:+03}", trim_fraction(digits))
    }
}

fn trim_fraction(digits: &str) -> &str {
    if digits.contains('.') {
        digits.trim_end_matches('0').trim_end_matches('.')
    } else {
        digits
    }
}

#[cfg(test)]
mod tests {
    use super::Number::{Full, SixDigits};

    #[test]
    fn both_formats() {
        let cases = [
            (0.0, "0", "0"),
            (-0.0, "-0", "-0"),
            (0.1, "0.1", "0.1"),
            (0.1 + 0.2, "0.30000000000000004", "0.3"),
            (100000.0, "100000", "100000"),
            (999999.5, "999999.5", "1e+06"),
            (1234567.0, "1234567", "1.23457e+06"),
            (0.0001, "0.0001", "0.0001"),
            (-0.00001234, "-0.00001234", "-1.234e-05"),
            (1e21, "1000000000000000000000", "1e+21"),
            (f64::INFINITY, "inf", "inf"),
            (f64::NEG_INFINITY, "-inf", "-inf"),
            (f64::NAN.copysign(1.0), "nan", "nan"),
            (f64::NAN.copysign(-1.0), "nan", "-nan"),
        ];
        for (value, full, six_digits) in cases {
            assert_eq!(Full(value).to_string(), full);
            assert_eq!(SixDigits(value).to_string(), six_digits);
        }
        assert_eq!(SixDigits(1e300).to_string(), "1e+300");
    }
}
