//! The results as JSON.

use serde_json::{Value, json};

use super::results::{Ablation, Figures, ProgramResult, VariantResult, mean};
use super::{BASELINE, Clock, Method};

pub fn report(programs: &[ProgramResult], options: Method) -> String {
    let clock = match options.clock {
        Clock::Wall => "wall",
        Clock::Cpu => "cpu",
    };
    let means = programs[0].variants.iter().filter_map(|variant| {
        let mean = mean(programs, |program| program.speedup(variant.name))?;
        Some(json!({"name": variant.name, "speedup": mean.value, "programs": mean.programs}))
    });
    let report = json!({
        "version": 1,
        "clock": clock,
        "programs": programs.iter().map(program).collect::<Value>(),
        "geometric_means": means.collect::<Value>(),
    });
    format!("{report:#}\n")
}

fn program(program: &ProgramResult) -> Value {
    json!({
        "file": program.file,
        "arguments": program.arguments,
        "stdin": program.stdin,
        "exit_code": program.exit_code,
        "variants": program.variants.iter().map(|result| variant(program, result)).collect::<Value>(),
        "ablations": program.ablations.iter().map(|part| ablation(program, part)).collect::<Value>(),
    })
}

fn ablation(program: &ProgramResult, ablation: &Ablation) -> Value {
    json!({
        "name": ablation.name,
        "same_code": ablation.without.is_none(),
        "time_ratio": program.gain(ablation, Figures::seconds),
        "allocation_ratio": program.gain(ablation, Figures::allocation),
        "without": ablation.without.as_ref().map(|result| variant(program, result)),
    })
}

/// Every variant has every member; what was not measured is null.
fn variant(program: &ProgramResult, variant: &VariantResult) -> Value {
    let figures = variant.outcome.as_ref().ok();
    json!({
        "name": variant.name,
        "status": variant.outcome.as_ref().map_or_else(|stop| stop.describe(), |_| "ok"),
        "seconds": figures.map(|figures| figures.seconds()),
        "samples": figures.map(|figures| &figures.samples),
        "spread": figures.and_then(|figures| figures.spread()),
        "speedup": program.seconds(BASELINE).zip(figures).map(|(lazy, figures)| lazy / figures.seconds()),
        "bytes_allocated": figures.map(|figures| figures.bytes_allocated),
        "thunks_allocated": figures.and_then(|figures| figures.thunks_allocated),
        "max_live_bytes": figures.map(|figures| figures.max_live_bytes),
        "collector_seconds": figures.map(|figures| figures.collector_seconds()),
        "build_seconds": variant.build_seconds,
    })
}
