//! `bmatch_cli` at c1e19ab, as written by scripts/freeze_api. Do not edit.

mod answer {
    mod here {
        pub use bmatch_cli::Answer as It;
    }
    mod origin {
        pub use bmatch_experiments::Answer as It;
    }
    mod both {
        pub use super::here::*;
        pub use super::origin::*;
    }
    use both::It;
}

mod promise {
    mod here {
        pub use bmatch_cli::Promise as It;
    }
    mod origin {
        pub use bmatch_experiments::Promise as It;
    }
    mod both {
        pub use super::here::*;
        pub use super::origin::*;
    }
    use both::It;
}

mod refusal {
    mod here {
        pub use bmatch_cli::Refusal as It;
    }
    mod origin {
        pub use bmatch_experiments::Refusal as It;
    }
    mod both {
        pub use super::here::*;
        pub use super::origin::*;
    }
    use both::It;
}

mod settings {
    mod here {
        pub use bmatch_cli::Settings as It;
    }
    mod origin {
        pub use bmatch_experiments::Settings as It;
    }
    mod both {
        pub use super::here::*;
        pub use super::origin::*;
    }
    use both::It;
}

mod solver {
    mod here {
        pub use bmatch_cli::Solver as It;
    }
    mod origin {
        pub use bmatch_experiments::Solver as It;
    }
    mod both {
        pub use super::here::*;
        pub use super::origin::*;
    }
    use both::It;
}

mod solvers {
    mod here {
        pub use bmatch_cli::Solvers as It;
    }
    mod origin {
        pub use bmatch_experiments::Solvers as It;
    }
    mod both {
        pub use super::here::*;
        pub use super::origin::*;
    }
    use both::It;
}

fn run(solvers: bmatch_experiments::Solvers) -> std::process::ExitCode {
    bmatch_cli::run(solvers)
}
