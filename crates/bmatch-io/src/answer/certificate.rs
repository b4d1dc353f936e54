//! The certificate file: a dual value for each label, and the weight and bound that they prove.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use bmatch::{Certificate, Checked, Cut, Problem, Side};
use serde::{Deserialize, Serialize, Serializer};

use super::staged_certificate::{self, StagedDocument};
use crate::error::{Error, Fault, Parsed, Shown};
use crate::labels::Labels;
use crate::source::{self, Source};
use crate::text::decode;
use crate::write::cell::Exact;

const FORMAT: &str = "bmatch-certificate";

/// Version 2 adds the cut. A file with none is written as version 1, which older releases read.
const WITH_CUT: u32 = 2;

/// How far, relatively, a stated figure may be from the recomputed one. Equal optima can differ
/// in the last digits of their sums.
const TOLERANCE: f64 = 1e-12;

#[derive(Debug, Clone, Serialize, Deserialize)]
struct Document<Values> {
    format: String,
    version: u32,
    minimize: bool,
    weight: f64,
    bound: f64,
    left: Values,
    right: Values,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    cut: Option<CutLabels>,
}

/// The vertices whose capacities limit the number of pairs.
#[derive(Debug, Clone, Serialize, Deserialize)]
struct CutLabels {
    left: Vec<String>,
    right: Vec<String>,
}

/// The part of a document that every version has.
#[derive(Deserialize)]
struct Stamp {
    format: String,
    version: u32,
}

/// One side's values as a JSON object, in vertex order.
struct ByLabel<'a>(&'a Labels, Side, &'a [f64]);

impl Serialize for ByLabel<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(labels, side, values) = *self;
        serializer.collect_map(
            (0..)
                .zip(values)
                .map(|(v, value)| (labels.get(side, v), value)),
        )
    }
}

/// Writes a certificate as JSON, stating the figures that [`bmatch::check`] found with it.
pub fn write_certificate(
    out: &mut dyn Write,
    problem: &Problem,
    labels: &Labels,
    certificate: &Certificate,
    checked: &Checked,
) -> io::Result<()> {
    let unproven = || io::Error::other("the answer was checked without its certificate");
    let (weight, bound) = (checked.weight, checked.bound.ok_or_else(unproven)?);
    if problem.has_stages() {
        StagedDocument::write(out, (FORMAT, [weight, bound]), problem, labels, certificate)?;
        return writeln!(out);
    }
    let named = |side, vertices: &[u32]| {
        vertices
            .iter()
            .map(|&v| labels.get(side, v).into_owned())
            .collect()
    };
    let cut = certificate.cut.as_ref().map(|cut| CutLabels {
        left: named(Side::Left, &cut.left),
        right: named(Side::Right, &cut.right),
    });
    let document = Document {
        format: FORMAT.to_owned(),
        version: if cut.is_some() { WITH_CUT } else { 1 },
        minimize: problem.minimizes(),
        weight,
        bound,
        left: ByLabel(labels, Side::Left, &certificate.left),
        right: ByLabel(labels, Side::Right, &certificate.right),
        cut,
    };
    serde_json::to_writer_pretty(&mut *out, &document)?;
    writeln!(out)
}

/// A certificate file, not yet held against any problem.
#[derive(Debug, Clone)]
pub struct CertificateFile {
    pub(super) path: PathBuf,
    contents: Contents,
}

#[derive(Debug, Clone)]
enum Contents {
    /// Version 1 or 2.
    Plain(Document<BTreeMap<String, f64>>),
    Staged(StagedDocument),
}

impl Contents {
    /// Whether it minimises, and the weight and the bound that it states.
    fn claims(&self) -> (bool, f64, f64) {
        match self {
            Self::Plain(document) => (document.minimize, document.weight, document.bound),
            Self::Staged(document) => (document.minimize, document.weight, document.bound),
        }
    }
}

impl CertificateFile {
    /// Reads a file that [`write_certificate`] wrote.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let contents = read_contents(path).map_err(|fault| fault.of(path))?;
        Ok(Self {
            path: path.to_owned(),
            contents,
        })
    }

    /// The values in the problem's vertex order.
    pub(super) fn values(&self, problem: &Problem, labels: &Labels) -> Result<Certificate, Error> {
        let (minimize, ..) = self.contents.claims();
        if minimize != problem.minimizes() {
            let flag = if minimize { "with" } else { "without" };
            return Err(self.fault(format!("the certificate was made {flag} --minimize")));
        }
        let document = match &self.contents {
            Contents::Staged(document) => {
                return document
                    .values(problem, labels)
                    .map_err(|cause| self.fault(cause));
            }
            Contents::Plain(document) => document,
        };
        if problem.has_stages() {
            let cause = "the certificate was made without --b-pair, --keep, --even, --lottery or any rule on groups";
            return Err(self.fault(cause.to_owned()));
        }
        if document.cut.is_some() != problem.wants_most_pairs() {
            let flag = if document.cut.is_some() {
                "with"
            } else {
                "without"
            };
            return Err(self.fault(format!("the certificate was made {flag} --most-pairs")));
        }
        let side_values = |side, values: &BTreeMap<String, f64>| {
            if let Some(label) = values
                .keys()
                .find(|label| labels.find(side, label).is_none())
            {
                return Err(self.fault(labels.unknown(side, label)));
            }
            let value = |vertex| {
                let missing = || {
                    format!(
                        "there is no value for {} on the {side} side",
                        labels.shown(side, vertex)
                    )
                };
                values
                    .get(&*labels.get(side, vertex))
                    .copied()
                    .ok_or_else(|| self.fault(missing()))
            };
            (0..labels.count(side) as u32).map(value).collect()
        };
        let left = side_values(Side::Left, &document.left)?;
        let right = side_values(Side::Right, &document.right)?;
        let vertices = |side, named: &[String]| -> Result<Vec<u32>, Error> {
            let find = |label: &String| {
                labels
                    .find(side, label)
                    .ok_or_else(|| self.fault(labels.unknown(side, label)))
            };
            named.iter().map(find).collect()
        };
        let cut = match &document.cut {
            Some(cut) => Some(Cut::new(
                vertices(Side::Left, &cut.left)?,
                vertices(Side::Right, &cut.right)?,
            )),
            None => None,
        };
        Ok(Certificate::new(left, right).with_cut(cut))
    }

    /// Any values prove some bound, so a changed file shows only as a figure that it cannot keep.
    pub(super) fn check_claims(&self, checked: &Checked) -> Result<(), Error> {
        let (minimize, weight, bound) = self.contents.claims();
        staged_certificate::check_proven(checked).map_err(|cause| self.fault(cause))?;
        if let Some(most) = checked.most_pairs.filter(|_| !checked.largest) {
            return Err(self.fault(format!(
                "the most pairs are wanted, and the certificate's cut allows {most}, which is more than are chosen"
            )));
        }
        let differs = |a: f64, b: f64| (a - b).abs() > TOLERANCE * a.abs().max(b.abs());
        if let Some(proven) = checked.bound.filter(|&proven| differs(proven, bound)) {
            let (bound, proven) = (Exact(bound), Exact(proven));
            return Err(self.fault(format!(
                "the certificate states the bound {bound}, but with this input and these options \
                 its values prove {proven}"
            )));
        }
        // Pairs may be better than those that a certificate was made for, unless it proves them best.
        let is_best = matches!(self.contents, Contents::Staged(_));
        if differs(checked.weight, weight) && (is_best || (checked.weight < weight) != minimize) {
            let (weight, found) = (Exact(weight), Exact(checked.weight));
            return Err(self.fault(format!(
                "the certificate states the weight {weight}, but the pairs add up to {found}"
            )));
        }
        Ok(())
    }

    fn fault(&self, cause: String) -> Error {
        Fault::new(cause).of(&self.path)
    }
}

fn read_contents(path: &Path) -> Parsed<Contents> {
    let text = decode(Source::new(source::open(path)?)?.bytes, usize::MAX)?;
    let malformed = |error| Fault::new(format!("this is not a whole bmatch certificate: {error}"));
    let stamp: Stamp = serde_json::from_str(&text).map_err(malformed)?;
    if stamp.format != FORMAT {
        return Err(Fault::new(format!(
            "the format is '{}', not '{FORMAT}'",
            Shown(&stamp.format)
        )));
    }
    match stamp.version {
        1..=WITH_CUT => serde_json::from_str(&text)
            .map(Contents::Plain)
            .map_err(malformed),
        staged_certificate::VERSION => serde_json::from_str(&text)
            .map(Contents::Staged)
            .map_err(malformed),
        version => Err(Fault::new(format!(
            "the certificate has version {version}, and this bmatch reads versions 1 to {}",
            staged_certificate::VERSION
        ))),
    }
}
