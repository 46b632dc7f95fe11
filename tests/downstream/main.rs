//! Stellis away from its checkout: as a git dependency, and as the packages that would be published.
//!
//! The builds resolve dependencies afresh, as a new user's would, so they need the registry. They
//! share one target directory, so that other people's crates are compiled once.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

const VERSION: &str = env!("CARGO_PKG_VERSION");

fn target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream-target")
}

/// Waits for the target directory, and removes what earlier builds left there of Stellis itself.
/// It is ours until the returned file is closed.
fn claim_target() -> fs::File {
    fs::create_dir_all(target()).unwrap();
    let lock = fs::File::create(target().join("claim")).unwrap();
    lock.lock().unwrap();
    for folder in ["debug", "debug/deps", "debug/.fingerprint"] {
        for entry in fs::read_dir(target().join(folder))
            .into_iter()
            .flatten()
            .flatten()
        {
            let name = entry.file_name().to_string_lossy().into_owned();
            if name.contains("stellis") || name.contains("_user") {
                fs::remove_file(entry.path())
                    .or_else(|_| fs::remove_dir_all(entry.path()))
                    .unwrap();
            }
        }
    }
    lock
}

/// Standard output, after asserting success.
#[track_caller]
fn run(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [out, err] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success(), "{command:?} failed:\n{out}\n{err}");
    out.into_owned()
}

fn cargo(directory: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(arguments.split(' ')).current_dir(directory);
    command
        .env("CARGO_TARGET_DIR", target())
        .env("CARGO_INCREMENTAL", "0");
    command
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .env_remove("STELLIS_ROCQ_DIR")
        .env_remove("OUT_DIR");
    command
}

fn git(directory: &Path, arguments: &str) -> String {
    let identity = "-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false";
    run(Command::new("git")
        .args(identity.split(' ').chain(arguments.split(' ')))
        .current_dir(directory))
}

/// Makes `repository` a git repository of the working tree as it is, committed or not.
fn snapshot(repository: &Path) {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR"));
    fs::remove_dir_all(repository).ok();
    let files = git(checkout, "ls-files -z --cached --others --exclude-standard");
    for file in files
        .split('\0')
        .filter(|file| checkout.join(file).is_file())
    {
        fs::create_dir_all(repository.join(file).parent().unwrap()).unwrap();
        fs::copy(checkout.join(file), repository.join(file)).unwrap();
    }
    for step in ["init -q", "add -A", "commit -q --no-verify -m snapshot"] {
        git(repository, step);
    }
}

/// Builds and runs a crate that depends on Stellis, under the name `alias`, and on a recent `inventory`.
/// It denies warnings, but for the one line that the API's docs give.
fn use_as_a_library(home: &Path, name: &str, alias: &str, source: &str, cli: bool) -> PathBuf {
    let directory = home.join(name);
    fs::create_dir_all(directory.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = '{name}'\nedition = '{}'\n\
         [features]\ncli = []\ndefault = [{}]\n\
         [dependencies]\n{alias} = {{ package = 'stellis', {source}, default-features = {cli} }}\n\
         inventory = '>=0.3.26'\n",
        if cli { 2024 } else { 2021 },
        if cli { "'cli'" } else { "" },
    );
    fs::write(directory.join("Cargo.toml"), manifest).unwrap();
    fs::write(
        directory.join("src/main.rs"),
        include_str!("user.rs").replace("dependency", alias),
    )
    .unwrap();
    assert_eq!(run(&mut cargo(&directory, "run")), "proved [(v, 7)]\n");

    let written = fs::read_dir(target().join("debug/stellis-rocq").join(name)).unwrap();
    let conditions: Vec<String> = written
        .map(|entry| fs::read_to_string(entry.unwrap().path()).unwrap())
        .collect();
    assert!(
        matches!(&conditions[..], [only] if only.contains("open_box")),
        "{conditions:?}"
    );
    directory
}

/// Checks the crate in `directory` under the new layout of Cargo's build folder. The layouts share
/// no files, so it has a target directory of its own.
fn check_with_the_new_layout(directory: &Path, name: &str) {
    let target = target().join("new-layout");
    let folder = target.join("debug/stellis-rocq").join(name);
    fs::remove_dir_all(&folder).ok();
    for entry in fs::read_dir(target.join("debug/build"))
        .into_iter()
        .flatten()
        .flatten()
    {
        if entry.file_name().to_string_lossy().starts_with("stellis") {
            fs::remove_dir_all(entry.path()).unwrap();
        }
    }
    let check = || {
        let mut command = cargo(directory, "check");
        command
            .env("CARGO_TARGET_DIR", &target)
            .env("RUSTC_BOOTSTRAP", "1");
        command.env("CARGO_UNSTABLE_BUILD_DIR_NEW_LAYOUT", "true");
        command
    };
    run(&mut check());
    assert!(
        target.join("debug/build").join(name).is_dir(),
        "the layout is the old one"
    );
    let file = folder.join("boxes_conditions.v");
    let edited = fs::read_to_string(&file).unwrap() + "Check open_box'condition.";
    assert!(edited.contains("Definition open_box'condition"), "{edited}");

    // An edited file stays, and the build says so.
    fs::write(&file, &edited).unwrap();
    let source = directory.join("src/main.rs");
    let allowed = fs::read_to_string(&source)
        .unwrap()
        .replace("#![deny(warnings)]", "");
    fs::write(source, allowed).unwrap();
    let output = check().output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && said.contains("was edited"),
        "{said}"
    );
    assert_eq!(fs::read_to_string(file).unwrap(), edited);
}

fn purify_and_certify(home: &Path, program: &Path) {
    let goal =
        "goal swap: data_at(p, 1) ** data_at(q, 2) |- exists v, data_at(q, v) ** data_at(p, 1);";
    fs::write(home.join("goals.sl"), goal).unwrap();
    let stellis = |arguments: &str| {
        run(Command::new(program)
            .args(arguments.split(' '))
            .current_dir(home))
    };
    assert!(stellis("purify goals.sl").ends_with("1 goal: 1 proved\n"));
    let certified = stellis("certify goals.sl --out certificates");
    assert!(
        certified.contains("1 goal (1 proved): 1 checked"),
        "{certified}"
    );
    assert!(home.join("certificates/_CoqProject").is_file());
}

#[test]
fn from_a_git_url() {
    let _claim = claim_target();
    let home = TempDir::new().unwrap();
    // Cargo keeps a clone for each URL that it has seen, so the URL is the same in every run.
    let repository = Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream-repository");
    snapshot(&repository);
    let url = format!("file://{}", repository.display());

    let user = use_as_a_library(
        home.path(),
        "git_user",
        "renamed",
        &format!("git = '{url}'"),
        false,
    );
    let tree = run(&mut cargo(&user, "tree --prefix none"));
    let built: Vec<&str> = tree
        .lines()
        .filter_map(|line| line.split(' ').next())
        .collect();
    assert!(built.contains(&"stellis-runtime"), "{tree}");
    for only_for_cli in ["clap", "serde_json", "walkdir"] {
        assert!(!built.contains(&only_for_cli), "{tree}");
    }

    check_with_the_new_layout(&user, "git_user");

    let mut install = cargo(home.path(), "install --debug --root installed");
    run(install.args(["--git", &url, "stellis"]));
    fs::remove_dir_all(repository).unwrap();
    purify_and_certify(home.path(), &home.path().join("installed/bin/stellis"));
}

#[test]
fn from_the_packages() {
    let _claim = claim_target();
    let home = TempDir::new().unwrap();
    let [repository, packages] = ["repository", "packages"].map(|name| home.path().join(name));
    snapshot(&repository);
    run(cargo(
        &repository,
        "package --workspace --exclude stellis-release --no-verify --target-dir",
    )
    .arg(&packages));
    fs::remove_dir_all(repository).unwrap();

    // The unpacked packages stand in for the registry.
    let mut patches = "[patch.crates-io]\n".to_owned();
    for entry in fs::read_dir(packages.join("package")).unwrap() {
        let file = entry.unwrap().file_name().into_string().unwrap();
        let Some(name) = file.strip_suffix(&format!("-{VERSION}.crate")) else {
            continue;
        };
        run(Command::new("tar")
            .arg("xf")
            .arg(format!("package/{name}-{VERSION}.crate"))
            .current_dir(&packages));
        if name != "stellis" {
            patches += &format!("{name} = {{ path = 'packages/{name}-{VERSION}' }}\n");
        }
    }
    fs::create_dir(home.path().join(".cargo")).unwrap();
    fs::write(home.path().join(".cargo/config.toml"), patches).unwrap();
    let facade = packages
        .join(format!("stellis-{VERSION}"))
        .display()
        .to_string();

    let user = use_as_a_library(
        home.path(),
        "package_user",
        "stellis",
        &format!("path = '{facade}'"),
        true,
    );
    let goals = "use boxes; goal open: boxed(p, 1) |- data_at(field_addr(p, content), 1);";
    fs::write(user.join("goals.sl"), goals).unwrap();
    assert!(run(&mut cargo(&user, "run -- purify goals.sl")).ends_with("1 goal: 1 proved\n"));
    assert!(run(&mut cargo(&user, "run -- list boxes")).contains("/// A box is its cell."));

    // That program is the command line too, and needs no source to run.
    assert!(Path::new(&facade).join("src/main.rs").is_file());
    fs::remove_dir_all(packages).unwrap();
    purify_and_certify(home.path(), &target().join("debug/package_user"));
}
