//! Shell completions and man pages, made from the same definitions as `--help`.

use clap::Command;
use clap_complete::Shell;

use super::console;
use super::outputs::Guard;
use super::status::Status;
use crate::formats::files;
use crate::support::error::{Error, Result};

#[derive(clap::Args)]
#[command(after_help = "\
Example:
  disparity completions bash > ~/.local/share/bash-completion/completions/disparity")]
pub struct CompletionsArgs {
    /// The shell
    shell: Shell,
}

impl CompletionsArgs {
    pub(super) fn run(self, mut cli: Command) -> Result<Status> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut cli, "disparity", &mut script);
        console::print(&String::from_utf8_lossy(&script)).map(|()| Status::Done)
    }
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  disparity man | man -l -
  disparity man --out ~/.local/share/man/man1")]
pub struct ManArgs {
    /// Write the pages of all commands into this folder instead
    #[arg(long, value_name = "DIR")]
    out: Option<std::path::PathBuf>,
}

impl ManArgs {
    pub(super) fn run(self, mut cli: Command) -> Result<Status> {
        cli = cli.disable_help_subcommand(true);
        cli.build();
        match &self.out {
            None => console::print(&page(&cli)?.1)?,
            Some(folder) => cli.get_subcommands().chain([&cli]).try_for_each(|command| {
                let (file_name, text) = page(command)?;
                let path = folder.join(file_name);
                Guard::default().files([&path]).and_then(|()| files::write(&path, text))
            })?,
        }
        Ok(Status::Done)
    }
}

/// The file name and the text.
fn page(command: &Command) -> Result<(String, String)> {
    let (page, mut text) = (clap_mangen::Man::new(command.clone()), Vec::new());
    page.render(&mut text).map_err(|error| Error::io("make the man page", error))?;
    Ok((page.get_filename(), String::from_utf8_lossy(&text).into_owned()))
}
