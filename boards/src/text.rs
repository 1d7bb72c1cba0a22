//! Fills in the templates.

use std::collections::HashMap;
use std::sync::LazyLock;

use gpu_abi::{BURST_BYTES, Profile, REGISTER_SPACE_BYTES, WORD_BYTES};
use heck::ToShoutySnakeCase;
use serde::Serialize;
use tera::{Context, Tera, Value};
use tessera_constraints::Core;

use crate::Target;
use crate::map::{Map, TinyMap};

/// The text of the file `templates/NAME.tera`.
macro_rules! template {
    ($name:literal) => {
        include_str!(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/templates/",
            $name,
            ".tera"
        ))
    };
}
pub(crate) use template;

/// The page `docs/registers.md`.
pub fn register_reference() -> String {
    render(template!("registers.md"), &abi())
}

/// What a core's software needs, as a C header and as JSON: each file's name, and its text.
pub fn interface(core: Core) -> [(&'static str, String); 2] {
    let (names, header, map) = match core {
        Core::Sphere => (
            ["tessera_sphere.h", "registers.json"],
            template!("tiny/sphere.h"),
            TinyMap::sphere(),
        ),
        Core::Engine2d => (
            ["tessera_2d.h", "commands.json"],
            template!("tiny/2d.h"),
            TinyMap::engine_2d(),
        ),
        Core::Gpu => {
            let names = ["tessera.h", "registers.json"];
            return header_and_json(names, template!("tessera.h"), Map::new());
        }
    };
    header_and_json(names, header, map)
}

fn header_and_json<'a>(
    [header_name, json_name]: [&'a str; 2],
    header: &str,
    map: impl Serialize,
) -> [(&'a str, String); 2] {
    let json = serde_json::to_string_pretty(&map).expect("the map is plain data") + "\n";
    let context = Context::from_serialize(map).expect("the map is plain data");
    [(header_name, render(header, &context)), (json_name, json)]
}

fn abi() -> Context {
    Context::from_serialize(Map::new()).expect("the map is plain data")
}

/// What the templates of every target can read.
pub fn about(target: &Target, profile: Profile) -> Context {
    let mut context = abi();
    context.insert("version", env!("CARGO_PKG_VERSION"));
    context.insert("target", &target.name);
    context.insert("summary", &target.summary);
    context.insert("core", &target.core());
    context.insert("module", &target.module());
    context.insert("profile", profile.name());
    context.insert("lanes", &profile.lanes());
    context.insert("register_address_bits", &REGISTER_SPACE_BYTES.ilog2());
    context.insert("burst_beats", &(BURST_BYTES / WORD_BYTES));
    context
}

pub fn render(template: &str, context: &Context) -> String {
    static ENGINE: LazyLock<Tera> = LazyLock::new(engine);
    let text = ENGINE.clone().render_str(template, context);
    text.expect("the templates are compiled in, and tested")
}

/// Tera with our filters, and the templates that others include.
fn engine() -> Tera {
    let mut tera = Tera::default();
    let shared = [
        ("core", template!("core.md")),
        ("board", template!("board.md")),
        ("top", template!("top/top.v")),
        ("uio", template!("linux/uio.dtsi")),
        ("linux_steps", template!("linux/steps.md")),
        ("serial_step", template!("serial_step.md")),
        ("sphere_steps", template!("tiny/sphere_steps.md")),
        ("spi_step", template!("tiny/spi_step.md")),
        ("pin_timing", template!("pins/timing")),
        ("vivado_runs", template!("vivado/runs.tcl")),
    ];
    tera.add_raw_templates(shared)
        .expect("the templates are compiled in, and tested");
    tera.register_filter("shout", |name: &Value, _: &HashMap<_, _>| {
        let name: String = tera::from_value(name.clone())?;
        Ok(name.to_shouty_snake_case().into())
    });
    tera.register_filter("hex", |number: &Value, _: &HashMap<_, _>| {
        let number: u64 = tera::from_value(number.clone())?;
        Ok(format!("{number:#05x}").into())
    });
    // Quartus takes only the rates that a PLL can make, cut off at a whole hertz.
    tera.register_filter("mhz", |hz: &Value, _: &HashMap<_, _>| {
        let hz: f64 = tera::from_value(hz.clone())?;
        Ok(format!("{:.6}", hz.floor() / 1e6).into())
    });
    tera.register_filter("period", |hz: &Value, _: &HashMap<_, _>| {
        let hz: f64 = tera::from_value(hz.clone())?;
        Ok(format!("{:.3}", 1e9 / hz).into())
    });
    tera.register_filter("declaration", |port: &Value, _: &HashMap<_, _>| {
        let [direction, name] = ["direction", "name"].map(|key| port[key].as_str());
        let (direction, name) = direction.zip(name).ok_or("this is no port")?;
        let range: Option<(u32, u32)> = tera::from_value(port["range"].clone())?;
        let range = range.map_or(String::new(), |(high, low)| format!("[{high}:{low}] "));
        Ok(format!("{direction:6} wire {range}{name}").into())
    });
    tera
}
