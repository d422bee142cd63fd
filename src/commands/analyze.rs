//! `keen analyze`.

use anyhow::{Result, bail};

use crate::cli::Analyze;

pub fn analyze(_: &Analyze) -> Result<()> {
    bail!("the report is not connected")
}
