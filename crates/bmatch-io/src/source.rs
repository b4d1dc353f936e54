//! Opening an input: standard input, compression, and what its first bytes say it is.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;
use std::rc::Rc;

use crate::error::{Fault, Parsed, is_stdin};

/// Compressed input may unpack to this many bytes, plus [`MAX_EXPANSION`] for each of its own.
const FREE_BYTES: u64 = 8 << 20;

/// Real data shrinks about tenfold; a file built to exhaust memory, a thousandfold or more.
const MAX_EXPANSION: u64 = 200;

/// First bytes of files that people try, and what to do about each.
const UNSUPPORTED: [(&[u8], &str); 6] = [
    (
        b"\xfd7zXZ\0",
        "xz compression is not read; pipe it in: xzcat FILE | bmatch solve -",
    ),
    (
        b"\x28\xb5\x2f\xfd",
        "zstd compression is not read; pipe it in: zstdcat FILE | bmatch solve -",
    ),
    (
        b"\xd0\xcf\x11\xe0",
        "this is an .xls or a password-protected workbook; save it as plain .xlsx",
    ),
    (b"PAR1\x15", "Parquet is not read; export it as CSV"),
    (
        b"\x89HDF",
        "HDF5 is not read; export the matrix as .npy or Matrix Market",
    ),
    (b"%PDF-", "this is a PDF document; export the data as CSV"),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Text,
    Npy,
    Zip,
}

/// The uncompressed bytes of an input.
pub(crate) struct Source<'a> {
    pub bytes: Box<dyn Read + 'a>,
    pub kind: Kind,
    pub compression: Option<&'static str>,
}

pub(crate) fn open(path: &Path) -> Parsed<Box<dyn Read>> {
    if is_stdin(path) {
        return Ok(Box::new(io::stdin().lock()));
    }
    open_file(path)
}

/// Opens a file, even one named `-`.
pub(crate) fn open_file(path: &Path) -> Parsed<Box<dyn Read>> {
    if path.is_dir() {
        return Err(Fault::new("this is a folder, not a file"));
    }
    match File::open(path) {
        Ok(file) => Ok(Box::new(file)),
        Err(error) => Err(Fault::new(format!("cannot open: {error}"))),
    }
}

impl<'a> Source<'a> {
    pub fn new(bytes: Box<dyn Read + 'a>) -> Parsed<Self> {
        let (mut head, mut bytes) = peek(bytes)?;
        let mut compression = None;
        if head.starts_with(b"\x1f\x8b") {
            compression = Some("gzip");
            (head, bytes) = peek(unpack(bytes, flate2::read::MultiGzDecoder::new))?;
        } else if head.starts_with(b"BZh") && head.get(4..10) == Some(b"1AY&SY") {
            compression = Some("bzip2");
            (head, bytes) = peek(unpack(bytes, bzip2::read::MultiBzDecoder::new))?;
        }
        if let Some((_, advice)) = UNSUPPORTED
            .iter()
            .find(|(magic, _)| head.starts_with(magic))
        {
            return Err(Fault::new(advice));
        }
        let kind = match head[..] {
            [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => Kind::Npy,
            [b'P', b'K', 3, 4, ..] => Kind::Zip,
            [0x1f, 0x8b, ..] => return Err(Fault::new("the file is compressed twice")),
            _ => Kind::Text,
        };
        Ok(Self {
            bytes,
            kind,
            compression,
        })
    }
}

/// The most that `packed` bytes of compressed data may unpack to.
pub(crate) fn unpacked_limit(packed: u64) -> u64 {
    FREE_BYTES + packed * MAX_EXPANSION
}

pub(crate) fn over_expanded(advice: &str) -> io::Error {
    io::Error::other(format!(
        "the file unpacks to over {MAX_EXPANSION} times its size; if that is right, {advice}"
    ))
}

fn peek<'a>(mut bytes: Box<dyn Read + 'a>) -> io::Result<(Vec<u8>, Box<dyn Read + 'a>)> {
    let mut head = Vec::new();
    bytes.by_ref().take(10).read_to_end(&mut head)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(bytes))))
}

fn unpack<'a, D: Read + 'a>(
    bytes: Box<dyn Read + 'a>,
    decoder: impl FnOnce(Counted<'a>) -> D,
) -> Box<dyn Read + 'a> {
    let packed = Rc::new(Cell::new(0));
    let count = Rc::clone(&packed);
    let decoder = decoder(Counted { bytes, count });
    Box::new(Unpacked {
        decoder,
        packed,
        unpacked: 0,
    })
}

struct Counted<'a> {
    bytes: Box<dyn Read + 'a>,
    count: Rc<Cell<u64>>,
}

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.bytes.read(buffer)?;
        self.count.update(|count| count + length as u64);
        Ok(length)
    }
}

struct Unpacked<D> {
    decoder: D,
    packed: Rc<Cell<u64>>,
    unpacked: u64,
}

impl<D: Read> Read for Unpacked<D> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self
            .decoder
            .read(buffer)
            .map_err(|error| match error.kind() {
                io::ErrorKind::Interrupted => error,
                _ => io::Error::other(format!(
                    "the compressed data is damaged or cut short ({error})"
                )),
            })?;
        self.unpacked += length as u64;
        if self.unpacked > unpacked_limit(self.packed.get()) {
            return Err(over_expanded("unpack it first"));
        }
        Ok(length)
    }
}
