//! `hydroloft cfd`, and its `Allrun` with stand-ins for OpenFOAM and MPI.

use super::{Sandbox, example};
use approx::assert_relative_eq;
use std::collections::HashMap;

const SURFACE: &str = "case/constant/triSurface/runner.stl";

fn case(options: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.stdout(&[&["cfd", &example("hk10.toml"), "-o", "case"], options].concat());
    sandbox
}

fn parameter(sandbox: &Sandbox, key: &str) -> f64 {
    let text = sandbox.read("case/system/parameters");
    let value = text.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix(' ')).unwrap();
    value.trim().trim_end_matches(';').parse().unwrap()
}

fn corners(stl: &str) -> Vec<Vec<f64>> {
    let rows = stl.lines().filter_map(|line| line.strip_prefix("vertex "));
    rows.map(|row| row.split(' ').map(|x| x.parse().unwrap()).collect()).collect()
}

#[test]
fn the_surfaces_are_named_closed_in_metres_and_no_coarser_than_asked() {
    let stl = case(&["--set", "cfd.max_edge=30 mm", "--set", "model.fillet=1 mm"]).read(SURFACE);
    let names: Vec<&str> = stl.lines().filter_map(|line| line.strip_prefix("solid ")).collect();
    assert_eq!(names, ["hub", "pressure_side", "suction_side", "trailing_edge", "tip"]);

    let corners = corners(&stl);
    assert_relative_eq!(
        corners.iter().map(|p| p[0].hypot(p[1])).fold(0.0, f64::max),
        1.1,
        epsilon = 1e-4
    );
    let mut balance = HashMap::new();
    for triangle in corners.chunks(3) {
        for (from, to) in triangle.iter().zip(triangle.iter().cycle().skip(1)) {
            assert!(from.iter().zip(to).fold(0.0, |sum: f64, (a, b)| sum.hypot(a - b)) <= 0.03);
            *balance.entry(format!("{from:?}{to:?}")).or_insert(0) += 1;
            *balance.entry(format!("{to:?}{from:?}")).or_insert(0) -= 1;
        }
    }
    assert!(balance.values().all(|&count| count == 0));
}

#[test]
fn what_serves_only_the_workshop_leaves_the_surfaces_as_they_are() {
    let finished = [
        "--set",
        "model.bore=8 mm",
        "--set",
        "model.split=true",
        "--set",
        "model.trailing_edge=1 mm",
    ];
    assert!(case(&finished).read(SURFACE) == case(&[]).read(SURFACE));
}

#[test]
fn options_choose_the_rate_the_size_and_the_fluid() {
    let mirrored = case(&["--rpm", "60", "--set", "rotor.rotation=counterclockwise"]);
    assert_relative_eq!(
        parameter(&mirrored, "angularSpeed"),
        -std::f64::consts::TAU,
        epsilon = 1e-8
    );

    let model =
        case(&["--model", "--tsr", "2", "--set", "model.fluid=air", "--set", "model.speed=11"]);
    let found = ["tipRadius", "flowSpeed", "angularSpeed"].map(|key| parameter(&model, key));
    assert_eq!(found, [0.11, 11.0, 200.0]);
    assert_relative_eq!(parameter(&model, "density"), 1.2, epsilon = 0.01);
    assert!(corners(&model.read(SURFACE)).iter().all(|p| p[0].hypot(p[1]) < 0.1101));
}

#[test]
fn bad_requests_write_nothing() {
    let sandbox = Sandbox::new();
    for (options, key) in [
        (["--rpm", "-5"], "an rpm from 0"),
        (["--tsr", "nan"], "--tsr"),
        (["--set", "cfd.max_edge=0.1 mm"], "cfd.max_edge"),
    ] {
        assert!(
            sandbox
                .refusal(&[&["cfd", &example("hk10.toml"), "-o", "case"], &options[..]].concat())
                .contains(key)
        );
        assert!(!sandbox.path("case").exists());
    }
}

#[test]
fn a_list_of_points_gives_a_curve_that_analyze_can_set_beside_its_own() {
    let sandbox = case(&["--tsr", "1.6:2.4:0.4"]);
    assert_eq!(sandbox.read("case/system/points").lines().count(), 4);
    sandbox.write("case/curve.csv", "tsr,cp,ct,settled\n1.6,0.37,0.72,true\n2,0.39,0.69,false\n");
    let beside = ["--tsr", "1.6,2", "--beside", "case/curve.csv", "--plot", "both.svg"];
    let answer = sandbox.json(&[&["analyze", &example("hk10.toml")], &beside[..]].concat());
    let of = |list: &str, field| super::column(&answer[list], field);
    assert_eq!(of("beside", "cp"), [0.37, 0.39]);
    assert_relative_eq!(of("beside", "cp_predicted")[..], of("points", "cp")[..], epsilon = 1e-9);
    assert!(answer["warnings"].to_string().contains("not settled"));
    assert!(sandbox.read("both.svg").contains(">curve<"));
}

#[test]
fn a_model_has_its_printed_edge_and_its_flume() {
    let keys = ["--set", "model.trailing_edge=1.2 mm", "--set", "model.channel_area=0.3"];
    let design = example("hk10.toml");
    let answer = Sandbox::new().json(&[&["cfd", &design, "--model"], &keys[..]].concat());
    assert_relative_eq!(answer["trailing_edge"].as_f64().unwrap(), 1.2e-3, max_relative = 0.01);
    let radius = answer["conditions"]["diameter"].as_f64().unwrap() / 2.0;
    let blockage = std::f64::consts::PI * radius * radius / 0.3;
    assert_relative_eq!(answer["blockage"].as_f64().unwrap(), blockage, max_relative = 1e-9);
}

#[test]
fn a_diffuser_is_said_to_be_missing() {
    let answer = Sandbox::new().json(&["cfd", &example("ducted.toml")]);
    assert!(answer["warnings"][0].as_str().unwrap().contains("no duct"));
}

#[test]
fn a_drawn_duct_is_a_surface_with_cells_across_its_gap_and_goes_with_its_design() {
    let sandbox = case(&["--set", "diffuser.length=1 m", "--set", "diffuser.gap=20 mm"]);
    let stl = sandbox.read("case/constant/triSurface/duct.stl");
    assert!(stl.starts_with("solid duct\n"));
    let throat = corners(&stl).iter().map(|p| p[0].hypot(p[1])).fold(f64::MAX, f64::min);
    assert_relative_eq!(throat, 1.12, epsilon = 1e-3);
    assert!(parameter(&sandbox, "gapLevel") > parameter(&sandbox, "bladeLevel"));

    sandbox.stdout(&["cfd", &example("hk10.toml"), "-o", "case"]);
    assert!(!sandbox.path("case/constant/triSurface/duct.stl").exists());
    assert!(!sandbox.read("case/system/snappyHexMeshDict").contains("duct.stl"));
}

#[test]
fn earlier_results_are_deleted_only_on_request() {
    let (sandbox, design) = (case(&[]), example("hk10.toml"));
    let again = ["cfd", &design, "-o", "case", "--rpm", "50"];
    sandbox.write("case/notes.txt", "mine");
    for result in ["case/result.json", "case/150/U", "case/processor0/50/U", "case/log.simpleFoam"]
    {
        sandbox.write(result, "hours of work");
        assert!(sandbox.refusal(&again).contains("--overwrite"));
        assert_eq!(sandbox.read(result), "hours of work");
        sandbox.stdout(&[&again[..], &["--overwrite"]].concat());
        assert!(!sandbox.path(result).exists());
    }
    assert_eq!(sandbox.read("case/notes.txt"), "mine");

    sandbox.write("other/system/controlDict", "mine");
    sandbox.refusal(&["cfd", &design, "-o", "other", "--overwrite"]);
}

#[cfg(unix)]
mod allrun {
    use super::*;
    use serde_json::Value;
    use std::os::unix::fs::PermissionsExt;
    use std::process::{Command, Output};

    /// Each call adds 50 iterations. One blade's thrust is 2000 N, and its torque is -750 N m once
    /// `$DRIFT` has died away.
    const SOLVER: &str = r#"
        start=$(cat iteration 2>/dev/null || echo 0); echo $((start + 50)) > iteration
        mkdir -p postProcessing/forces/$start && cd postProcessing/forces/$start
        for i in $(seq $((start + 1)) $((start + 50))); do
            echo "$i (0 0 2e3) (0 0 0) (0 0 0)" >> force.dat
            echo "$i (0 0 $((i < ${DRIFT:-0} ? -10 * i : -750))) (0 0 0) (0 0 0)" >> moment.dat
        done"#;

    fn stand_in(sandbox: &Sandbox, program: &str, script: &str) {
        let name = format!("bin/{program}");
        sandbox.write(&name, format!("#!/bin/sh\n{script}\n"));
        std::fs::set_permissions(sandbox.path(&name), PermissionsExt::from_mode(0o755)).unwrap();
    }

    fn mocked() -> Sandbox {
        let sandbox =
            case(&["--set", "rotor.rotation=counterclockwise", "--set", "flow.density=1000"]);
        sandbox.write("etc/controlDict", "");
        for program in [
            "surfaceFeatureExtract",
            "snappyHexMesh",
            "renumberMesh",
            "topoSet",
            "checkMesh",
            "decomposePar",
        ] {
            stand_in(&sandbox, program, "");
        }
        let mesh = "mkdir -p constant/polyMesh
            echo 'nPoints:9 nCells:54321 nFaces:7' > constant/polyMesh/owner";
        stand_in(&sandbox, "blockMesh", mesh);
        stand_in(&sandbox, "simpleFoam", SOLVER);
        stand_in(
            &sandbox,
            "mpirun",
            r#"[ "$1" = --version ] || { echo "$@" > mpirun.args; simpleFoam; }"#,
        );
        sandbox
    }

    fn allrun(sandbox: &Sandbox, args: &[&str], variables: &[(&str, &str)]) -> Output {
        let path = format!("{}:{}", sandbox.path("bin").display(), std::env::var("PATH").unwrap());
        let mut command = Command::new("sh");
        command.arg("case/Allrun").args(args).current_dir(sandbox.path("")).env_clear();
        command
            .env("PATH", path)
            .env("WM_PROJECT_DIR", sandbox.path(""))
            .envs(variables.iter().copied());
        command.output().unwrap()
    }

    fn result(sandbox: &Sandbox, args: &[&str], variables: &[(&str, &str)]) -> Value {
        let output = allrun(sandbox, args, variables);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        serde_json::from_str(&sandbox.read("case/result.json")).unwrap()
    }

    #[test]
    fn it_stops_once_the_forces_settle_and_gives_the_whole_runner_s_coefficients() {
        let result = result(&mocked(), &["-n", "1"], &[("DRIFT", "90")]);
        let unit_force = 500.0 * 2.5 * 2.5 * std::f64::consts::PI * 1.1 * 1.1;
        let power = 4.0 * 750.0 * 35.0 * std::f64::consts::PI / 30.0;
        assert_relative_eq!(
            result["ct"].as_f64().unwrap(),
            8000.0 / unit_force,
            max_relative = 1e-4
        );
        assert_relative_eq!(
            result["cp"].as_f64().unwrap(),
            power / (2.5 * unit_force),
            max_relative = 1e-4
        );
        assert!(
            result["cells"] == 54321 && result["iterations"] == 150 && result["settled"] == true,
            "{result}"
        );
    }

    #[test]
    fn a_run_that_has_not_settled_says_so_and_can_go_on() {
        let sandbox = mocked();
        assert_eq!(result(&sandbox, &["-n", "1"], &[("DRIFT", "9999")])["settled"], false);
        stand_in(&sandbox, "blockMesh", "exit 1");
        assert_eq!(result(&sandbox, &["-n", "1"], &[])["settled"], true);
    }

    #[test]
    fn it_stops_at_the_first_failing_step_and_names_its_log() {
        let sandbox = mocked();
        stand_in(&sandbox, "snappyHexMesh", "exit 3");
        let output = allrun(&sandbox, &[], &[]);
        assert!(
            !output.status.success()
                && String::from_utf8_lossy(&output.stderr).contains("log.snappyHexMesh")
        );
        assert!(
            !sandbox.path("case/log.topoSet").exists()
                && !sandbox.path("case/result.json").exists()
        );
    }

    #[test]
    fn a_duct_s_force_is_given_apart_from_the_runner_s() {
        let sandbox = mocked();
        let forces: String = (1..=50).map(|i| format!("{i} (0 0 500) (0 0 0) (0 0 0)\n")).collect();
        sandbox.write("case/postProcessing/duct/0/force.dat", forces);
        let result = result(&sandbox, &["-n", "1"], &[]);
        assert!(result["thrust"] == 8000 && result["duct_thrust"] == 2000, "{result}");
    }

    #[test]
    fn the_foundation_s_fork_is_refused_by_name() {
        let sandbox = mocked();
        let by_version = allrun(&sandbox, &[], &[("WM_PROJECT_VERSION", "10")]);
        stand_in(&sandbox, "foamRun", "");
        for output in [by_version, allrun(&sandbox, &[], &[])] {
            let said = String::from_utf8_lossy(&output.stderr);
            assert!(!output.status.success() && said.contains("openfoam.org"), "{said}");
        }
        assert!(!sandbox.path("case/log.blockMesh").exists());
    }

    #[test]
    fn a_build_of_openfoam_without_mpi_runs_on_one_core() {
        let sandbox = mocked();
        sandbox.write("libPstream.so", "The dummy Pstream library cannot be used in parallel mode");
        let library = sandbox.path("libPstream.so");
        stand_in(&sandbox, "ldd", &format!("echo 'libPstream.so => {}'", library.display()));
        let said = allrun(&sandbox, &[], &[]).stderr;
        assert!(String::from_utf8_lossy(&said).contains("cannot run in parallel"));
        assert!(sandbox.path("case/result.json").exists());
        assert!(!sandbox.path("case/mpirun.args").exists());
    }

    #[test]
    fn both_open_mpi_4_and_5_may_share_cores() {
        let sandbox = mocked();
        stand_in(&sandbox, "mpirun", r#"[ "$1" = --version ] || { env > mpi.env; simpleFoam; }"#);
        result(&sandbox, &["-n", "3"], &[]);
        for setting in [
            "OMPI_MCA_rmaps_base_oversubscribe=1",
            "PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe",
            "PRTE_MCA_hwloc_default_binding_policy=none",
        ] {
            assert!(sandbox.read("case/mpi.env").lines().any(|line| line == setting), "{setting}");
        }
    }

    #[test]
    fn ranks_come_from_the_option_the_host_file_or_slurm() {
        let sandbox = mocked();
        sandbox.write(
            "hosts",
            "# ours: all\r\nlocalhost slots=4 max_slots=8\r\n\r\nlocalhost:2\r\nlocalhost\r\n",
        );
        assert_eq!(result(&sandbox, &["--hostfile", "hosts"], &[])["ranks"], 7);
        assert!(sandbox.read("case/mpirun.args").ends_with("/hosts -np 7 simpleFoam -parallel\n"));
        assert_eq!(result(&sandbox, &[], &[("SLURM_NTASKS", "12")])["ranks"], 12);
        assert_eq!(result(&sandbox, &[], &[("SLURM_JOB_CPUS_PER_NODE", "16(x2),8")])["ranks"], 40);
        assert_eq!(result(&sandbox, &["-n", "3"], &[("SLURM_NTASKS", "12")])["ranks"], 3);
        assert!(sandbox.read("case/system/ranks").starts_with("numberOfSubdomains 3;"));
    }
}
