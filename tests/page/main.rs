//! The page of `keen analyze --html`, in headless Chromium: `cargo test --test page`.
//!
//! It needs `chromium` on the path, or `CHROMIUM` set to the browser, so plain `cargo test` leaves it out.

#[path = "../support/mod.rs"]
mod support;

use std::process::Command;

const CHECKS: &str = include_str!("checks.js");
const MARKUP: &str =
    "\nmarkup :: String\nmarkup = \"</script><img src=x onerror='document.title = 1'> &amp;\"\n";

/// Has `keen` write a page for the tutorial's example, and runs the checks in it.
fn check_page(arguments: &[&str], prefers_dark: bool) {
    let directory = tempfile::tempdir().unwrap();
    let path = |name| directory.path().join(name);
    // The page of a leak has a second module, so its functions are grouped.
    let import = if arguments[0] == "leaks" { "import Other ()\n" } else { "" };
    let source = [import, include_str!("../../examples/Mean.hs"), MARKUP].concat();
    std::fs::write(path("Other.hs"), "module Other where\nother :: Int -> Int\nother n = n + 1\n").unwrap();
    std::fs::write(path("Mean.hs"), &source).unwrap();
    let ran = support::run(support::keen().args(arguments).current_dir(directory.path()));
    assert_eq!(ran.code, Some(0), "{ran:#?}");

    let given = serde_json::json!({"text": source, "prefersDark": prefers_dark, "command": arguments[0]});
    let given = given.to_string().replace('<', "\\u003c");
    let page = std::fs::read_to_string(path("page.html")).unwrap();
    let checks = format!("<script>{{\nconst given = {given};\n{CHECKS}}}</script></body>");
    std::fs::write(path("page.html"), page.replace("</body>", &checks)).unwrap();

    let mut browser = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    browser.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]);
    browser.args(["--disable-background-networking", "--disable-component-update", "--window-size=1280,800"]);
    // SAFETY: it only reads the process's user. As root, Chromium does not start with its sandbox on.
    browser.args((unsafe { libc::geteuid() } == 0).then_some("--no-sandbox"));
    browser.arg(format!("--blink-settings=preferredColorScheme={}", u8::from(!prefers_dark)));
    browser.arg(format!("--user-data-dir={}", path("profile").display()));
    let ran = support::run(browser.arg("--dump-dom").arg(format!("file://{}", path("page.html").display())));
    let verdict =
        ran.stdout.split_once("<pre id=\"verdict\">").and_then(|(_, rest)| rest.split_once("</pre>"));
    assert_eq!(verdict.map(|(verdict, _)| verdict), Some("all passed"), "{}", ran.stderr);
}

#[test]
fn the_page_works_in_light() {
    check_page(&["analyze", "Mean.hs", "--html", "page.html"], false);
}

#[test]
fn the_page_with_a_profile_works_in_dark() {
    check_page(&["profile", "Mean.hs", "--html", "page.html", "--", "500"], true);
}

#[test]
fn the_page_with_a_heap_chart_works() {
    check_page(&["leaks", "Mean.hs", "--html", "page.html", "--", "500000"], false);
}
