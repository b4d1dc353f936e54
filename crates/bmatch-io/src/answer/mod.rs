//! Answers as files: the pairs, the certificate, and the check of both against a problem.

mod certificate;
mod changes;
mod pairs;
mod staged_certificate;
mod stages;

use bmatch::{CheckError, Checked, Problem};

pub use certificate::{CertificateFile, write_certificate};
pub(crate) use changes::Earlier;
pub use changes::{Change, Changes};
pub(crate) use pairs::{AMOUNT, PAIRS};
pub use pairs::{PairsFile, write_amounts, write_pairs};

use crate::error::{Error, Fault};
use crate::labels::Labels;

/// Checks that the pairs are a feasible matching with the input's weights, and that they and the
/// certificate bear out the weight and the bound which the certificate states. A certificate with
/// stages must prove every one.
///
/// # Errors
/// The first fault found, in the input's labels. Both files were readable, so it is a failed check.
pub fn verify(
    problem: &Problem,
    labels: &Labels,
    pairs: &PairsFile,
    certificate: Option<&CertificateFile>,
) -> Result<Checked, Error> {
    let ends = pairs.ends(labels)?;
    let values = certificate
        .map(|file| file.values(problem, labels))
        .transpose()?;
    let checked = bmatch::check_amounts(problem, &ends, values.as_ref()).map_err(|error| {
        let fault = match (error, certificate) {
            (CheckError::NotAnEdge { pair, left, right }, _) => {
                let cause = format!(
                    "the pair {} is not in the input, or the options rule it out",
                    labels.shown_pair(left, right)
                );
                Fault::at(pairs.line(pair), cause)
            }
            (CheckError::RepeatedPair { pair, left, right }, _) => {
                let cause = format!(
                    "the pair {} is chosen twice",
                    labels.shown_pair(left, right)
                );
                Fault::at(pairs.line(pair), cause)
            }
            (
                CheckError::OverCapacity {
                    side,
                    vertex,
                    load,
                    capacity,
                },
                _,
            ) => Fault::new(format!(
                "on the {side} side, {} has a load of {load}, above its capacity of {capacity}",
                labels.shown(side, vertex)
            )),
            (
                CheckError::UnderMinimum {
                    side,
                    vertex,
                    load,
                    minimum,
                },
                _,
            ) => Fault::new(format!(
                "on the {side} side, {} has a load of {load}, below its minimum of {minimum}",
                labels.shown(side, vertex)
            )),
            (CheckError::ForcedPairMissing { left, right }, _) => Fault::new(format!(
                "the forced pair {} is not chosen",
                labels.shown_pair(left, right)
            )),
            (CheckError::OverPairCapacity { pair, left, right, amount, capacity }, _) => {
                let cause = format!(
                    "the pair {} has an amount of {amount}, above its capacity of {capacity} (--b-pair)",
                    labels.shown_pair(left, right)
                );
                Fault::at(pairs.line(pair), cause)
            }
            (CheckError::OutOfRange { limit, load, least, most }, _) => {
                let breach = match load < least {
                    true => format!("below its minimum of {least}"),
                    false => format!("above its limit of {most}"),
                };
                Fault::new(format!("{} is {load}, {breach}", labels.shown_limit(limit)))
            }
            (other, Some(certificate)) => return Fault::new(other).of(&certificate.path),
            (other, None) => Fault::new(other),
        };
        fault.of(&pairs.path)
    })?;
    pairs.check_weights(problem, labels, &ends)?;
    certificate.map_or(Ok(()), |file| file.check_claims(&checked))?;
    Ok(checked)
}
