//! Version 3 of the certificate file, for a problem with stages.

use std::io::{self, Write};

use bmatch::{Certificate, Checked, Objective, Problem};
use serde::{Deserialize, Serialize};

use super::stages::LabelledStage;
use crate::error::{Shown, list};
use crate::labels::Labels;

pub(super) const VERSION: u32 = 3;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct StagedDocument {
    format: String,
    version: u32,
    pub minimize: bool,
    pub weight: f64,
    pub bound: f64,
    /// The side whose loads are even.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    even: Option<String>,
    /// The lottery's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    seed: Option<u64>,
    stages: Vec<LabelledStage>,
}

fn even(problem: &Problem) -> Option<String> {
    problem.even().map(|side| side.to_string())
}

fn seed(problem: &Problem) -> Option<u64> {
    problem.lottery().map(|lottery| lottery.seed())
}

impl StagedDocument {
    /// `figures` are the weight and the bound.
    pub fn write(
        out: &mut dyn Write,
        (format, figures): (&str, [f64; 2]),
        problem: &Problem,
        labels: &Labels,
        certificate: &Certificate,
    ) -> io::Result<()> {
        let stages = certificate
            .stages
            .iter()
            .map(|stage| LabelledStage::new(stage, labels));
        let stages = stages.collect::<Option<_>>();
        let document = Self {
            format: format.to_owned(),
            version: VERSION,
            minimize: problem.minimizes(),
            weight: figures[0],
            bound: figures[1],
            even: even(problem),
            seed: seed(problem),
            stages: stages
                .ok_or_else(|| io::Error::other("a stage has a limit of an unknown kind"))?,
        };
        Ok(serde_json::to_writer_pretty(out, &document)?)
    }

    /// The stages in the problem's numbers, or why they are not for this problem.
    pub fn values(&self, problem: &Problem, labels: &Labels) -> Result<Certificate, String> {
        same_option(
            "--even",
            self.even.as_deref().map(|side| Shown(side).to_string()),
            even(problem),
        )?;
        let [made, given] =
            [self.seed, seed(problem)].map(|seed| seed.map(|seed| seed.to_string()));
        same_option("--lottery", made, given)?;
        if !problem.has_stages() {
            return Err(
                "the certificate was made with --b-pair, --keep or a rule on groups".to_owned(),
            );
        }
        // A solve that was stopped leaves out the last stages, which the checker then finds unproven.
        let objectives = problem.objectives();
        let names: Vec<&str> = objectives
            .iter()
            .map(|objective| objective.name())
            .collect();
        let made: Vec<&str> = self.stages.iter().map(|stage| &*stage.objective).collect();
        if !names.starts_with(&made) {
            return Err(format!(
                "the certificate has the stages {}, but these options ask for {}",
                list(made.iter().map(|name| Shown(name)), made.len()),
                list(&names, names.len())
            ));
        }
        let stages = self.stages.iter().zip(objectives);
        let stages = stages.map(|(stage, objective)| stage.numbered(objective, labels));
        Ok(Certificate::new(Vec::new(), Vec::new()).with_stages(stages.collect::<Result<_, _>>()?))
    }
}

fn same_option(flag: &str, made: Option<String>, given: Option<String>) -> Result<(), String> {
    let how = match (made, given) {
        (made, given) if made == given => return Ok(()),
        (Some(made), Some(given)) => format!("with {flag} {made}, not {given}"),
        (Some(made), None) => format!("with {flag} {made}"),
        (None, _) => format!("without {flag}"),
    };
    Err(format!("the certificate was made {how}"))
}

/// Fails unless every stage is proven.
pub(super) fn check_proven(checked: &Checked) -> Result<(), String> {
    let Some(objective) = checked.unproven else {
        return Ok(());
    };
    let claim = match objective {
        Objective::MostPairs => "that no answer has more pairs",
        Objective::Kept => "that no answer keeps more of the earlier pairs",
        Objective::Even => "that no answer has more even loads",
        Objective::Lottery => "that these pairs are the ones that the lottery draws",
        _ => "that no answer has a better weight",
    };
    Err(format!(
        "the stage '{objective}' fails: the certificate does not prove {claim}"
    ))
}
