"""milne report: the figures and the page, on reports with known contents."""
import json
import os
import re
import subprocess
import xml.etree.ElementTree as xml
from pathlib import Path
from urllib.parse import unquote

import pytest

from made_up import AWKWARD_NAMES, case, profile, report, run, save, scored, series
from support import environment, milne, need

PLOTS = Path("out/plots")
SVG = "{http://www.w3.org/2000/svg}"


def publish(content, *flags):
    need("gnuplot")
    done = milne("report", save("in.json", content), "--out", "out", *flags)
    assert done.stderr == "milne: wrote out/index.html\n"


def sweep_of(solvers, cases):
    runs = [row for i, solver in enumerate(solvers) for name in cases
            for row in series(solver, name, order=1 + i % 4, cost=1e-4 * (i + 1))]
    return report(runs, series=[
        {"solver": row["solver"], "case": row["case"], "behaviour": "algebraic", "order": 2,
         "profile": profile(1, row["error"]["max"])} for row in runs if row["size"] == 128])


def stems(kind="svg"):
    return {path.stem for path in PLOTS.glob(f"*.{kind}")}


def texts(stem):
    root = xml.parse(PLOTS / f"{stem}.svg")
    return ["".join(node.itertext()).strip() for node in root.iter(SVG + "text")]


def markers(stem):
    return [node.get("transform") for node in xml.parse(PLOTS / f"{stem}.svg").iter(SVG + "use")]


def blocks(stem):
    """The name and the rows of each block of a figure's data."""
    chunks = (PLOTS / f"{stem}.dat").read_text().strip().split("\n\n\n")
    return [(lines[0][3:-1], [tuple(map(float, line.split())) for line in lines[2:]])
            for lines in map(str.splitlines, chunks)]


def styles(stem):
    """The line style of each entry of a figure's key."""
    script = (PLOTS / f"{stem}.gp").read_text()
    defined = dict(re.findall(r"set style line (\d+) (.*)", script))
    return {name: defined[number]
            for number, name in re.findall(r'point linestyle (\d+)\nset label "(.*?)"', script)}


def test_each_figure_has_its_pictures_data_and_a_script_that_draws_it_again():
    publish(sweep_of(["a", "b"], ["one", "two"]))
    expected = {f"{kind}-{name}" for kind in ("convergence", "work-precision", "depth")
                for name in ("one", "two")} | {"overview", "performance-profile"}
    assert stems("svg") == stems("pdf") == stems("dat") == stems("gp") == expected
    assert dict(blocks("convergence-one"))["b"] == [(n, n ** -2.0) for n in (16, 32, 64, 128)]
    assert dict(blocks("work-precision-one"))["a"][0] == (16 * 1e-4, 1 / 16)
    assert {"reference accuracy 1e-15, below the axis", "n-2"} < set(texts("convergence-one"))

    for stem in expected:
        drawn = (texts(stem), markers(stem))
        (PLOTS / f"{stem}.svg").unlink()
        done = subprocess.run(["gnuplot", "-d", f"{stem}.gp"], cwd=PLOTS, capture_output=True)
        assert (done.returncode, done.stderr) == (0, b"")
        assert (texts(stem), markers(stem)) == drawn
        assert (PLOTS / f"{stem}.pdf").read_bytes().startswith(b"%PDF")


def test_a_dozen_solvers_differ_in_grey_and_look_the_same_everywhere():
    names = [f"product-integration:degree={i}" for i in range(12)]
    content = sweep_of(names, ["one", "two"])
    content["solvers"] = [{"solver": name, "kind": "built-in"} for name in names]
    publish(content)
    looks = styles("overview")
    assert len({re.search(r"pointtype \d+", look)[0] for look in looks.values()}) == 12
    assert all(styles(stem) == looks for stem in stems())
    publish(content, "--solver", names[7])
    assert styles("depth-two") == {names[7]: looks[names[7]]}


def test_the_key_of_a_dozen_solvers_lies_below_the_data_and_inside_the_figure():
    names = [f"solver-{i}" for i in range(12)]
    publish(sweep_of(names, ["one"]))
    root = xml.parse(PLOTS / "convergence-one.svg").getroot()

    def height_of(node):
        return float(re.match(r"translate\(.*?,(.*?)\)", node.get("transform"))[1])
    key = [height_of(node) for node in root.iter(SVG + "g")
           if node.get("transform") and "".join(node.itertext()).strip() in names]
    data = [height_of(node) for plot in root.iter(SVG + "g")
            if plot.get("id", "").startswith("gnuplot_plot") for node in plot.iter(SVG + "use")]
    assert (len(key), len(data)) == (12, 48)
    assert max(data) + 10 < min(key) and max(key) < float(root.get("height"))


def test_failures_are_named_in_the_key():
    publish(series("good") + series("level", order=0) + [
        run("frail", "unit", 16, 1e-3), run("frail", "unit", 32, "crashed"),
        run("slow", "unit", 16, "timeout"), run("choosy", "unit", 16, "unsupported")])
    assert {"good", "level (stalled)", "frail (crashed at 32)", "slow (timeout at 16)",
            "choosy (unsupported)"} < set(texts("convergence-unit"))


@pytest.mark.parametrize("errors", [(0, 0, 0), (1e300, 1, 1e-300), (1e-3,), ("error", "timeout")])
def test_extreme_errors_are_drawn(errors):
    publish([run("s", "unit", 16 << i, error, seconds=i) for i, error in enumerate(errors)])
    assert ("convergence-unit" in stems()) == (errors[0] != "error")


def test_the_profile_counts_every_task_against_the_best():
    # Errors n^-3 reach 1e-3 at 16 and 1e-6 at 128. Errors n^-5 reach both at 16, and 1e-9 at 64.
    publish(series("quick", order=3, cost=1) + series("sharp", order=5, cost=4))
    lines = dict(blocks("performance-profile"))
    assert lines["quick"] == [(1, 0.25), (2, 0.25), (2, 0.5), (10, 0.5)]
    assert lines["sharp"] == [(1, 0.5), (4, 0.5), (4, 0.75), (10, 0.75)]


def test_a_score_gets_its_error_against_depth_from_both_faces():
    publish(scored("mine.txt", 1e-4, thickness=10))
    assert stems() == {"depth-table"}
    (_, upper), (_, lower) = blocks("depth-table")
    assert (upper[0][0], upper[-1][0], lower[-1][0]) == (0, 5, 0)
    assert lower[0][0] == pytest.approx(5 * 10 ** -0.5)


def grid(count):
    cases = [case(f"{i}-{j}", 1 - 2 ** -i, 2.0 ** j, in_grid=True)
             for i in range(count) for j in range(count)]
    runs = [run("s", item["name"], 16, 1e-15 * item["thickness"] / item["epsilon"])
            for item in cases]
    return report(runs, cases)


def test_a_grid_gets_a_map_for_each_solver_with_its_failures():
    content = grid(4)
    content["runs"] += [run("t", "0-0", 16, 1e-4), run("t", "0-3", 16, "crashed")]
    publish(content)
    assert stems() == {"map-s", "map-t", "winners", "performance-profile"}
    # Rows ascend in epsilon: from 1/8 in row 0 to 1 in row 3.
    assert blocks("map-s")[0][1] == [(j, i, 1e-15 * 2 ** (j + 3 - i))
                                     for j in range(4) for i in range(4)]
    assert blocks("map-t") == [("errors", [(0, 3, 1e-4)]), ("failures", [(3, 3)])]


def test_a_large_grid_is_pooled_without_losing_its_worst_error():
    content = grid(50)
    content["runs"][1234]["error"]["max"] = 1e99
    publish(content)
    errors = [row[2] for row in blocks("map-s")[0][1]]
    assert len(errors) == 25 * 25 and max(errors) == 1e99


def test_names_stay_text_in_scripts_pictures_and_file_names():
    content = sweep_of(AWKWARD_NAMES, [*AWKWARD_NAMES, "twin", "TWIN"])
    for i, item in enumerate(content["cases"]):
        item.update(in_grid=True, thickness=1 + i, source=item["name"])
    publish(content)
    assert not list(Path().rglob("hacked")) and sorted(os.listdir()) == ["in.json", "out"]
    assert len({stem.lower() for stem in stems() if stem.startswith("depth-")}) == 12
    for stem in stems("gp"):
        assert re.fullmatch(r"[a-z][\w.-]*", stem, re.ASCII) and texts(stem)
    shown = {text.replace("\u2060", "") for text in texts("overview")}
    assert set(AWKWARD_NAMES[:8]) < shown


def test_stale_files_go_and_the_users_own_stay():
    publish(sweep_of(["a"], ["one"]))
    (PLOTS / "mine.svg").write_text("mine")
    Path("keep").write_text("mine")
    with open("out/.published", "a") as listing:
        listing.write("../keep\nplots/../../keep\n")
    publish(series("a", "two"))
    assert stems() == {"mine", "convergence-two"} and Path("keep").exists()
    assert not Path("out/tables/timings.json").exists()


def test_without_gnuplot_one_line_says_what_to_install():
    done = milne("report", save("in.json", series("s")), "--out", "out",
                 env=environment(PATH="/nonexistent"))
    assert done.stderr.count("gnuplot-nox") == 1 and done.stderr.count("\n") == 2
    assert stems("gp") == {"convergence-unit"} and not stems("svg")
    assert Path("out/tables/convergence.csv").exists()
    assert "gnuplot-nox" in Path("out/index.html").read_text()


def test_a_gnuplot_that_fails_is_reported():
    Path("gnuplot").write_text("#!/bin/sh\necho 'line 3: no such terminal' >&2\nexit 1\n")
    Path("gnuplot").chmod(0o755)
    done = milne("report", save("in.json", series("s")), "--out", "out",
                 env=environment(PATH=os.getcwd()))
    assert "gnuplot failed: line 3: no such terminal" in done.stderr


FRAMES = """<iframe src="alone.html" width="1280"></iframe>
<iframe src="alone.html" width="360"></iframe><pre></pre>
<script>
onload = () => document.querySelector("pre").textContent = encodeURIComponent(JSON.stringify(
  [...document.querySelectorAll("iframe")].map(({contentDocument: page}) => ({
    title: page.title,
    opening: page.querySelector("section").innerText,
    cells: [...page.querySelectorAll("td")].map(cell => cell.textContent),
    drawn: [...page.images].map(image => image.naturalWidth > 0),
    outside: page.querySelectorAll("script, [src]:not([src^='data:'])").length,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth}))));
</script>"""


def test_the_page_alone_opens_with_the_answer_at_desktop_and_phone_widths():
    need("chromium")
    publish(sweep_of(["first", *AWKWARD_NAMES], ["one", AWKWARD_NAMES[5], "three"]))
    Path("out/index.html").rename("alone.html")
    Path("frames.html").write_text(FRAMES)
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
             "--disable-background-networking", "--disable-component-update",
             "--allow-file-access-from-files", f"--user-data-dir={Path('browser').resolve()}",
             *(["--no-sandbox"] if os.geteuid() == 0 else [])]
    address = Path("frames.html").resolve().as_uri()
    done = subprocess.run(["chromium", *flags, "--dump-dom", address],
                          capture_output=True, text=True, timeout=200, check=True)
    pages = json.loads(unquote(re.search("<pre>(.*?)</pre>", done.stdout)[1]))
    assert len(pages) == 2
    for page in pages:
        assert (page["title"], page["outside"], page["overflow"]) == ("Milne", 0, 0)
        assert page["opening"].startswith("Which scheme wins where")
        assert "`touch hacked` reaches 1e-3 fastest on 3 of 3 cases" in page["opening"]
        assert page["drawn"] == [True] * len(stems())
        assert set(AWKWARD_NAMES[:8]) < set(page["cells"])


def axis_bottom(stem):
    return float(re.search(r"set yrange \[(.*?):", (PLOTS / f"{stem}.gp").read_text())[1])


@pytest.mark.parametrize("least, bottom, entry", [
    (2e-8, 1e-9, "reference accuracy 1e-15, below the axis"), (5e-12, 1e-16, "reference accuracy")])
def test_the_axis_runs_down_to_the_floor_only_if_the_data_come_near_it(least, bottom, entry):
    publish([row for name in ("one", "two")
             for row in series("s", name, scale=least * 128 ** 2, cost=1)])
    for stem in ("convergence-one", "work-precision-one", "overview"):
        assert axis_bottom(stem) == bottom
        assert [text for text in texts(stem) if "reference" in text] == [entry]
        assert ("rectangle" in (PLOTS / f"{stem}.gp").read_text()) == (bottom < 1e-15)


def test_the_overview_tells_of_floors_both_on_and_below_its_axis():
    publish(report(series("s", "one") + series("s", "two"),
                   [case("one", reference_accuracy=1e-6), case("two", reference_accuracy=1.2e-15)]))
    assert {"reference accuracy", "elsewhere 2e-15, below the axis"} < set(texts("overview"))
