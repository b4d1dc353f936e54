//! The header of a `.npy` file: a version, a length, and a Python dictionary with three keys.

use std::io::Read;

use crate::error::{Fault, Parsed};

/// The header of a plain array takes about a hundred bytes.
const MAX_BYTES: usize = 4096;

pub(super) struct Header {
    /// The byte order, the kind and the size of a value, as in `<f8`.
    pub dtype: String,
    pub fortran_order: bool,
    pub shape: Vec<u64>,
}

impl Header {
    /// Leaves `bytes` at the first value. The shape's product is known to fit 64 bits.
    pub fn read(bytes: &mut dyn Read) -> Parsed<Self> {
        let length = match take(bytes, 8)?[6..] {
            [1, 0] => take(bytes, 2)?,
            [2 | 3, 0] => take(bytes, 4)?,
            _ => return Err(damaged()),
        };
        let length = (length.iter().rev()).fold(0, |high, &low| high << 8 | usize::from(low));
        Self::parse(&String::from_utf8_lossy(&take(bytes, length)?))
    }

    fn parse(text: &str) -> Parsed<Self> {
        let text = text.replace('"', "'").replace(char::is_whitespace, "");
        if text.matches(['(', '[', '{']).count() > 2 {
            return Err(Fault::new(
                "the array has named fields; save a plain array of numbers",
            ));
        }
        if !(text.starts_with('{') && text.ends_with('}')) {
            return Err(damaged());
        }
        let between = |before: &str, after: &[char]| {
            let rest = text.split_once(before).ok_or_else(damaged)?.1;
            Parsed::Ok(rest.split_once(after).ok_or_else(damaged)?.0)
        };
        let shape = between("'shape':(", &[')'])?
            .split_terminator(',')
            .map(|length| length.parse().ok())
            .collect::<Option<Vec<u64>>>()
            .filter(|shape| {
                let times = |product: u64, &length: &u64| product.checked_mul(length.max(1));
                shape.iter().try_fold(1, times).is_some()
            })
            .ok_or_else(|| Fault::new("the array's shape is damaged or far over the limits"))?;
        let dtype = between("'descr':'", &['\''])?;
        if dtype.len() > 16 || !dtype.bytes().all(|byte| byte.is_ascii_graphic()) {
            return Err(damaged());
        }
        Ok(Self {
            dtype: dtype.to_owned(),
            fortran_order: match between("'fortran_order':", &[',', '}'])? {
                "True" => true,
                "False" => false,
                _ => return Err(damaged()),
            },
            shape,
        })
    }

    /// The number of values that follow.
    pub fn count(&self) -> u64 {
        self.shape.iter().product()
    }
}

fn take(bytes: &mut dyn Read, count: usize) -> Parsed<Vec<u8>> {
    let mut taken = Vec::new();
    bytes
        .take(count.min(MAX_BYTES) as u64)
        .read_to_end(&mut taken)?;
    (taken.len() == count).then_some(taken).ok_or_else(damaged)
}

fn damaged() -> Fault {
    Fault::new("the NumPy header is damaged or too long")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_come_in_any_order_with_either_quote() {
        for text in [
            "{'descr': '>i2', 'fortran_order': True, 'shape': (2, 3), }   \n",
            "{\"shape\":(2,3,),\"descr\" : \">i2\",\"fortran_order\":True}",
        ] {
            let header = Header::parse(text).ok().unwrap();
            assert_eq!((&*header.dtype, header.fortran_order), (">i2", true));
            assert_eq!(header.shape, [2, 3]);
        }
    }

    #[test]
    fn a_damaged_dictionary_is_refused() {
        let sound = "{'descr': '<f8', 'fortran_order': False, 'shape': (2, 3), }";
        assert!(Header::parse(sound).is_ok());
        for (part, damage) in [
            ("}", ""),
            ("descr", "kind"),
            ("'<f8'", "8"),
            ("False", "0"),
            ("2,", "-2,"),
            ("2,", "2,,"),
        ] {
            assert!(
                Header::parse(&sound.replace(part, damage)).is_err(),
                "{part}"
            );
        }
    }
}
