//! The `c` example beside gcc, and on real programs.

use std::collections::HashSet;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use crate::c::{probes, reader};
use crate::c_cases::{RIGHT, SCOPES, WRONG};
use crate::c_programs::program;

fn gcc(options: &[&str], source: &str) -> Output {
    let mut command = Command::new("gcc");
    command.env("LC_ALL", "C").args(["-std=gnu17", "-fdiagnostics-plain-output"]);
    command.args(options).arg("-");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut gcc = command.spawn().expect("gcc is not installed");
    let mut input = gcc.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || input.write_all(source.as_bytes()).unwrap());
        gcc.wait_with_output().unwrap()
    })
}

fn assert_accepted(options: &[&str], source: &str) {
    let output = gcc(&[options, &["-E", "-xc"]].concat(), source);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(reader::check(&output.stdout), [""; 0], "{options:?} {source}");
}

fn assert_file_accepted(options: &[&str], path: &Path) {
    assert_accepted(options, &format!("#include \"{}\"\n", path.display()));
}

fn corpus(path: &str) -> PathBuf {
    let root = std::env::var_os("PARSEKIT_CORPUS").expect("PARSEKIT_CORPUS is not set");
    Path::new(&root).join("c").join(path)
}

#[test]
#[ignore = "needs gcc"]
fn gcc_agrees_with_our_own_cases() {
    let accepts = |source: &str| gcc(&["-fsyntax-only", "-xcpp-output"], source).status.success();
    for source in RIGHT {
        assert!(accepts(source), "{source}");
    }
    for (source, _) in SCOPES {
        assert!(accepts(&format!("typedef int t; int p; {source}")), "{source}");
    }
    for source in WRONG {
        assert!(!accepts(source), "{source}");
    }
}

#[test]
#[ignore = "needs gcc"]
fn random_programs_have_the_scopes_that_gcc_gives_them() {
    let programs = Vec::from_iter((0..3000).map(program));
    let options = ["-fsyntax-only", "-xcpp-output", "-Wunused-variable", "-Wpedantic"];
    let messages = String::from_utf8(gcc(&options, &programs.concat()).stderr).unwrap();
    let lines_with = |words: &[&str]| -> HashSet<usize> {
        let found = messages.lines().filter(|line| words.iter().any(|word| line.contains(word)));
        found.map(|line| line.split(':').nth(1).unwrap().parse().unwrap()).collect()
    };
    let wrong = lines_with(&[" error: "]);
    let types = lines_with(&["zero-size array", "unused variable 'p'"]);

    let (mut next_line, mut compared, mut counts) = (1, 0, [0, 0]);
    for program in &programs {
        let lines = next_line..next_line + program.lines().count();
        next_line = lines.end;
        if lines.clone().any(|line| wrong.contains(&line)) {
            continue;
        }
        compared += 1;
        let probes = probes(program);
        assert_eq!(
            probes.len(),
            program.matches("sizeof").count() + program.matches("* p;").count()
        );
        for (offset, is_type) in probes {
            let line = program[..offset].matches('\n').count();
            assert_eq!(
                is_type,
                types.contains(&(lines.start + line)),
                "line {}:\n{program}",
                line + 1
            );
            counts[usize::from(is_type)] += 1;
        }
    }
    println!("{compared} programs, with {} values and {} types", counts[0], counts[1]);
    assert!(compared > 1000 && counts.iter().all(|&count| count > 2000));
}

#[test]
#[ignore = "needs PARSEKIT_CORPUS and gcc"]
fn sqlite_is_accepted() {
    let path = corpus("sqlite/sqlite3.c");
    assert_file_accepted(&[], &path);
    assert_file_accepted(
        &["-O2", "-DSQLITE_DEBUG", "-DSQLITE_ENABLE_FTS5", "-DSQLITE_ENABLE_RTREE"],
        &path,
    );
}

#[test]
#[ignore = "needs PARSEKIT_CORPUS and gcc"]
fn lua_is_accepted() {
    let entries = corpus("lua/src").read_dir().expect("no C corpus");
    let paths = entries.map(|entry| entry.unwrap().path());
    let paths = Vec::from_iter(paths.filter(|path| path.extension().is_some_and(|it| it == "c")));
    assert!(paths.len() > 30);
    for path in paths {
        assert_file_accepted(&["-O2", "-DLUA_USE_LINUX"], &path);
    }
}

#[test]
#[ignore = "needs gcc and glibc's headers"]
fn the_headers_of_glibc_are_accepted() {
    let headers = "aio argp arpa/inet assert complex ctype dirent dlfcn elf errno fcntl fenv glob \
        inttypes link locale malloc math netdb netinet/tcp obstack poll pthread regex resolv sched \
        search setjmp signal spawn stdatomic stdio stdlib string sys/epoll sys/ioctl sys/mman \
        sys/socket sys/stat sys/wait termios tgmath threads time ucontext unistd wchar wctype";
    let source = String::from_iter(headers.split(' ').map(|it| format!("#include <{it}.h>\n")));
    assert_accepted(&[], &source);
    assert_accepted(&["-O2", "-D_GNU_SOURCE", "-D_FORTIFY_SOURCE=2"], &source);
}
