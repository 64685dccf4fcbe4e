//! `hydroloft design`.

use super::args::{Answer, DesignFile};
use super::table::tables_read;
use super::table::{Table, facts};
use super::terminal;
use crate::Result;
use crate::base::units::rounded;
use crate::hydro::rotor::{Rotor, Station};
use crate::project::Design;

const EXAMPLE: &str = "Example:\n  hydroloft design river.toml --set rotor.blades=4";

/// Print the blade table and the design point
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    #[command(flatten)]
    design: DesignFile,
    #[command(flatten)]
    answer: Answer,
}

pub(super) fn run(args: &Args) -> Result<()> {
    let project = args.design.open()?;
    let (design, rotor) = (project.design()?, project.rotor()?);
    terminal::warn_all(&design.diagnostics);
    args.answer.print(&design, || table(rotor), |table| page(rotor, &design, &table))
}

fn table(rotor: &Rotor) -> Table {
    let each = |field: fn(&Station) -> f64| rotor.stations().iter().map(field);
    Table::default()
        .column("r", "m", 4, each(|station| station.r))
        .column("chord", "m", 4, each(|station| station.chord))
        .column("twist", "deg", 4, each(|station| station.twist.degrees()))
        .column("phi", "deg", 4, each(|station| station.phi.degrees()))
        .column("alpha", "deg", 3, each(|station| station.alpha.degrees()))
        .column("a", "", 3, each(|station| station.a))
        .column("a_prime", "", 3, each(|station| station.a_prime))
        .column("solidity", "", 3, each(|station| station.solidity))
        .column("cl", "", 4, each(|station| station.cl))
        .column("cd", "", 3, each(|station| station.cd))
        .column("reynolds", "", 3, each(|station| station.reynolds.round()))
        .column("thickness", "", 3, rotor.stations().iter().map(|station| station.thickness))
}

fn page(rotor: &Rotor, Design { facts: summary, tables, .. }: &Design, table: &Table) -> String {
    let (size, estimates) = (summary.rotor, summary.estimates);
    let [diameter, hub, speed, rpm, tsr, solidity] =
        [size.diameter, size.hub_diameter, size.speed, size.rpm, size.tsr, size.solidity]
            .map(|x| rounded(x, 4));
    let sections: Vec<&str> = rotor.layout().foils.all().iter().map(|foil| foil.name()).collect();
    let diffuser = summary.diffuser.as_ref().map(|diffuser| {
        let [exit, speed_up] = [diffuser.exit_diameter, diffuser.speed_up].map(|x| rounded(x, 4));
        ("diffuser", format!("exit {exit} m, speed-up {speed_up}"))
    });
    let above = [
        ("design", rotor.name().to_owned()),
        (
            "rotor",
            format!(
                "{} blades, diameter {diameter} m, hub {hub} m, solidity {solidity}",
                size.blades
            ),
        ),
        (
            "duty",
            format!("{speed} m/s of {}, {rpm} rpm, tip speed ratio {tsr}", rotor.flow().fluid),
        ),
        ("section", sections.join(", ")),
    ];
    let below = [
        ("Cp, ideal", format!("{:.3}", estimates.cp_ideal)),
        ("Cp, with losses", format!("{:.3}", estimates.cp_with_losses)),
        ("Cp, Jansen", format!("{:.3}", estimates.cp_jansen)),
    ];
    let (above, below) =
        (facts(above.into_iter().chain(diffuser).chain(tables_read(tables))), facts(below));
    format!(
        "{above}\n{table}\n{below}These are estimates. `hydroloft analyze` gives this blade's own \
         curve.\n"
    )
}
