use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

pub const DISPARITY: &str = env!("CARGO_BIN_EXE_disparity");
pub const SAMPLE: &str = include_str!("../../testdata/sample/instance.txt");

pub fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A scratch folder that holds the statement's sample as `in.txt` and `plan.txt`.
pub struct Dir(tempfile::TempDir);

impl Dir {
    pub fn new() -> Self {
        let dir = Self(tempfile::tempdir().unwrap());
        dir.write("in.txt", SAMPLE).write("plan.txt", "1\n2\n1\n3\n");
        std::os::unix::fs::symlink(project().join("testdata"), dir.path("testdata")).unwrap();
        dir
    }

    /// Also holds a `suite` of the sample under each name.
    pub fn with_suite(names: &[&str]) -> Self {
        let dir = Self::new();
        for name in names {
            dir.write(&format!("suite/{name}.txt"), format!("{SAMPLE}1.5 3\n"));
        }
        dir
    }

    /// As [`Self::with_suite`], but no two instances are equal. Each plan has the sample's D.
    pub fn with_different_cases(names: &[&str]) -> Self {
        let dir = Self::new();
        for (name, factor) in names.iter().zip(1..) {
            let voters = [3, 5, 7, 10].map(|voters| (voters * factor).to_string()).join("\n");
            dir.write(
                &format!("suite/{name}.txt"),
                format!("2 3 4 3\n1 1 1\n2 3 4\n{voters}\n1.5 3\n"),
            );
        }
        dir
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn zip(&self, name: &str, files: &[(&str, &[u8])]) -> &Self {
        let mut zip = zip::ZipWriter::new(fs::File::create(self.path(name)).unwrap());
        for (name, contents) in files {
            zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
            zip.write_all(contents).unwrap();
        }
        zip.finish().unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// A shell line in which the package's binaries are on the path.
    pub fn command(&self, line: &str) -> Command {
        let binaries = Path::new(DISPARITY).parent().unwrap().display();
        let mut command = Command::new("sh");
        command.args(["-c", line]).current_dir(&self.0);
        command.env("PATH", format!("{binaries}:{}", std::env::var("PATH").unwrap()));
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR").env_remove("COLUMNS");
        // Git must work without the user's settings, and must not find this project's repository.
        for variable in ["GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE"] {
            command.env_remove(variable);
        }
        command.env("GIT_CEILING_DIRECTORIES", self.0.path().parent().unwrap());
        command.env("GIT_CONFIG_GLOBAL", project().join("tests/cli/gitconfig"));
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn shell(&self, line: &str) -> Ran {
        self.command(line).output().unwrap().into()
    }

    pub fn run(&self, arguments: &str) -> Ran {
        self.shell(&format!("disparity {arguments}"))
    }

    pub fn spawn(&self, arguments: &str) -> Child {
        self.command(&format!("exec disparity {arguments}")).spawn().unwrap()
    }

    pub fn wait_for(&self, name: &str) {
        wait_until(|| fs::metadata(self.path(name)).is_ok_and(|file| file.len() > 0));
    }

    /// Whether the process whose number is in this file still exists.
    pub fn is_alive(&self, pid_file: &str) -> bool {
        let pid: u32 = self.read(pid_file).trim().parse().unwrap();
        self.shell(&format!("kill -0 {pid}")).code == Some(0)
    }

    pub fn signal(&self, child: Child, signal: &str) -> Ran {
        self.shell(&format!("kill -{signal} {}", child.id())).exits(0);
        child.wait_with_output().unwrap().into()
    }
}

pub fn wait_until(is_done: impl Fn() -> bool) {
    let started = Instant::now();
    while !is_done() {
        assert!(started.elapsed() < Duration::from_secs(60), "waited in vain");
        std::thread::sleep(Duration::from_millis(5));
    }
}

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Ran {
    fn from(Output { status, stdout, stderr }: Output) -> Self {
        let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: status.code(), stdout, stderr }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "no {text:?} in:\n{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn notes(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} in:\n{}\n{}", self.stderr, self.stdout);
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

/// One key of each object in a list, as a list.
pub fn each(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}
