//! Capacities and minimum loads.

use std::fmt;
use std::str::FromStr;

use rand::RngExt;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::count::{self, AsText};
use crate::random::Random;
use crate::{Spec, SpecError};

pub(crate) const KEYS: &[&str] = &[
    "b",
    "b_left",
    "b_right",
    "min_left",
    "min_right",
    "minimize",
];

const FORMS: &str = "a whole number, `random:N` or `share:FRACTION`";

/// A rule that gives each vertex of a side its capacity or its minimum load.
///
/// Written `5`, `random:8` or `share:0.25`.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Load {
    /// The same for every vertex.
    Constant(u32),
    /// Uniform from 1 to this.
    Random(u32),
    /// This share of the vertex's degree, rounded up.
    Share(f64),
}

impl Load {
    fn checked(self, key: &'static str) -> Result<Self, SpecError> {
        match self {
            Self::Random(0) => Err(SpecError::new(key, "needs N of at least 1 in `random:N`")),
            Self::Share(share) if !(0.0..=1.0).contains(&share) => Err(SpecError::new(
                key,
                format!("needs a share from 0 to 1, not {share}"),
            )),
            _ => Ok(self),
        }
    }

    fn draw(self, degree: u32, random: &mut Random) -> u32 {
        match self {
            Self::Constant(load) => load,
            Self::Random(most) => random.random_range(1..=most),
            // In floating point 0.07 * 100 is just over 7, and must not become 8.
            Self::Share(share) => (share * f64::from(degree) * (1.0 - 1e-14)).ceil() as u32,
        }
    }
}

impl FromStr for Load {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        // No degree reaches `u32::MAX`, so anything larger means the same.
        let whole = |text| {
            count::parse(text)
                .ok()
                .map(|n| n.try_into().unwrap_or(u32::MAX))
        };
        let load = match text.split_once(':') {
            None => whole(text).map(Self::Constant),
            Some(("random", most)) => whole(most).map(Self::Random),
            Some(("share", share)) => share.trim().parse().ok().map(Self::Share),
            Some(_) => None,
        };
        load.ok_or_else(|| format!("expected {FORMS}, not `{text}`"))
    }
}

impl fmt::Display for Load {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Constant(load) => write!(formatter, "{load}"),
            Self::Random(most) => write!(formatter, "random:{most}"),
            Self::Share(share) => write!(formatter, "share:{share}"),
        }
    }
}

impl Serialize for Load {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Constant(load) => output.serialize_u32(*load),
            _ => output.collect_str(self),
        }
    }
}

impl<'de> Deserialize<'de> for Load {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input
            .deserialize_any(AsText(FORMS))?
            .parse()
            .map_err(de::Error::custom)
    }
}

/// The rules of one side.
pub(crate) struct SideLoads {
    capacity: Load,
    minimum: Option<Load>,
}

impl SideLoads {
    /// The rules of the left side and the right.
    pub(crate) fn of(spec: &Spec) -> Result<[Self; 2], SpecError> {
        let both = spec
            .b
            .map_or(Ok(Load::Constant(1)), |load| load.checked("b"))?;
        let side = |b_key, capacity: Option<Load>, min_key, minimum: Option<Load>| {
            let capacity = capacity.map_or(Ok(both), |load| load.checked(b_key))?;
            let minimum = minimum.map(|load| load.checked(min_key)).transpose()?;
            match (minimum, capacity) {
                (Some(Load::Constant(least)), Load::Constant(most) | Load::Random(most))
                    if least > most =>
                {
                    let reason = format!("is {least}, above the capacity of {most}");
                    Err(SpecError::new(min_key, reason))
                }
                _ => Ok(Self { capacity, minimum }),
            }
        };
        Ok([
            side("b_left", spec.b_left, "min_left", spec.min_left)?,
            side("b_right", spec.b_right, "min_right", spec.min_right)?,
        ])
    }

    /// Capacities, capped at the degree, and minimums, capped at the capacity.
    pub(crate) fn draw(&self, degrees: &[u32], mut random: Random) -> (Vec<u32>, Option<Vec<u32>>) {
        let mut capped = |load: Load, caps: &[u32]| -> Vec<u32> {
            let vertices = degrees.iter().zip(caps);
            vertices
                .map(|(&degree, &cap)| load.draw(degree, &mut random).min(cap))
                .collect()
        };
        let capacities = capped(self.capacity, degrees);
        let minimums = self.minimum.map(|load| capped(load, &capacities));
        (capacities, minimums)
    }
}
