//! MTL files and textures.

use std::fs;

use glam::Vec3;
use image::{Rgba, RgbaImage};

use super::*;

/// A square that shows a whole texture the right way up.
const POSTER: &str = "mtllib a.mtl\nusemtl paper\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n\
                      vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n";

const UPRIGHT: [[bool; 3]; 4] = [RED, GREEN, BLUE, WHITE];

/// The poster under a material, beside a texture called `a.png`.
fn poster(statements: &str, texture: &[u8]) -> Result<Obj> {
    let library = format!("newmtl paper\n{statements}");
    load_files(&[
        ("a.obj", POSTER.as_bytes()),
        ("a.mtl", library.as_bytes()),
        ("a.png", texture),
    ])
}

/// The hues of the poster's quarters.
fn hues(loaded: Result<Obj>) -> [[bool; 3]; 4] {
    let obj = loaded.unwrap();
    assert_eq!(obj.warnings, [""; 0]);
    let picture = draw(obj.model);
    [(20, 18), (44, 24), (20, 41), (44, 47)].map(|(x, y)| hue(&picture, x, y))
}

#[test]
fn each_face_takes_its_material_however_the_files_were_saved() {
    let library = "newmtl Material #1\nKd 1 0 0\nnewmtl Material #2\nkd 0 1 0\n\
                   newmtl bleu foncé\nKa 1 1 1\nKd 0 0 0.9\nPr 0.5\n";
    let faces = "f 1 2 3\nusemtl Material #2\nf 1 3 4\nusemtl bleu foncé\nf 1 4 5\n";
    let vertices = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv -1 1 0\n";
    let text = format!("mtllib my a.mtl\n{vertices}usemtl Material #1\n{faces}");
    let load = |text: &[u8], library: &[u8]| {
        let obj = load_files(&[("a.obj", text), ("my a.mtl", library)]).unwrap();
        assert_eq!(obj.warnings, [""; 0]);
        obj.model
    };
    let clean = load(text.as_bytes(), library.as_bytes());
    for saved in savings(library) {
        assert_eq!(load(text.as_bytes(), &saved), clean);
    }
    for saved in savings(&text) {
        assert_eq!(load(&saved, library.as_bytes()), clean);
    }
    let retyped = text.replace("bleu foncé", "Bleu\u{a0}fonce\u{301}");
    assert_eq!(load(retyped.as_bytes(), library.as_bytes()), clean);
    let picture = draw(clean);
    assert!(
        [RED, GREEN, BLUE]
            .iter()
            .all(|&hue| count(&picture, hue) > 200)
    );
}

#[test]
fn a_texture_of_any_kind_and_size_is_the_right_way_up() {
    use ImageFormat::{Bmp, Jpeg, Png, Pnm, Tga};
    for format in [Png, Jpeg, Bmp, Pnm] {
        assert_eq!(hues(poster("map_Kd a.png", &quarters(format))), UPRIGHT);
    }
    let targa = load_files(&[
        ("a.obj", POSTER.as_bytes()),
        ("a.mtl", b"newmtl paper\nmap_Kd a.TGA"),
        ("a.tga", &quarters(Tga)),
    ]);
    assert_eq!(hues(targa), UPRIGHT);
}

#[test]
fn a_material_tints_and_places_its_texture() {
    let texture = quarters(ImageFormat::Png);
    for (statements, expected) in [
        ("Kd 1 0 0\nmap_Kd a.png", [RED, BLACK, BLACK, RED]),
        ("Kd 0 0 0\nmap_Kd a.png", UPRIGHT),
        ("map_Kd -bm 0.5 -mm 0 1 -blendu on a.png", UPRIGHT),
        ("map_Kd -o 0.5 a.png", [GREEN, RED, WHITE, BLUE]),
        ("map_Kd -o .5 -clamp on a.png", [GREEN, GREEN, WHITE, WHITE]),
        ("map_Kd -s 0.5 0.5 1 a.png", [BLUE; 4]),
    ] {
        assert_eq!(hues(poster(statements, &texture)), expected, "{statements}");
    }
}

#[test]
fn clear_texels_are_holes_unless_all_are_clear() {
    for (right, expected) in [(255, [BLACK, GREEN, BLACK, GREEN]), (0, [GREEN; 4])] {
        let texel = |x, _| Rgba([0, 255, 0, if x < 8 { 0 } else { right }]);
        let mut file = Cursor::new(Vec::new());
        (RgbaImage::from_fn(16, 2, texel).write_to(&mut file, ImageFormat::Png)).unwrap();
        assert_eq!(hues(poster("map_Kd a.png", file.get_ref())), expected);
    }
}

#[test]
fn translucent_faces_are_laid_over_the_others() {
    let text = "mtllib a.mtl b.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 .01\nv 1 0 .01\nv 0 1 .01\n\
                usemtl glass\nf 4 5 6\nusemtl wall\nf 1 2 3";
    let both = [true, true, false];
    for (opacity, expected) in [("d 0.5", both), ("Tr 0.5", both), ("Tr 1", GREEN)] {
        let glass = format!("newmtl glass\nKd 0 0 0\nKe 0 1 0\n{opacity}");
        let obj = load_files(&[
            ("a.obj", text.as_bytes()),
            ("a.mtl", glass.as_bytes()),
            ("b.mtl", b"newmtl wall\nKd 0 0 0\nKe 1 0 0"),
        ]);
        assert!(
            count(&draw(obj.unwrap().model), expected) > 600,
            "{opacity}"
        );
    }
}

#[test]
fn highlights_need_an_exponent_and_a_model_that_has_them() {
    let specular = |more| {
        let obj = poster(&format!("Ks 0.5\n{more}"), &[]).unwrap();
        obj.model.parts[0].material.specular
    };
    assert_eq!(specular("Ns 250\nillum 2"), Vec3::splat(0.5));
    assert_eq!(["Ns 0", "Ns 250\nillum 1"].map(specular), [Vec3::ZERO; 2]);
}

#[test]
fn files_are_found_under_the_names_of_another_computer() {
    let texture = quarters(ImageFormat::Png);
    for (named, kept) in [
        ("Old Wood #2.png # oak", "Old Wood #2.png"),
        ("\"old wood.png\"", "old wood.png"),
        ("maps\\OLD WOOD.PNG", "Maps/old wood.png"),
        (".\\maps\\\\bûche.png", "maps/BÛCHE.png"),
        ("C:\\Users\\me\\maps\\wood.png", "maps/wood.png"),
        ("bûche.png", "bu\u{302}che.png"),
        ("../elsewhere/wood.png", "wood.png"),
        ("wood.png", "Textures/wood.png"),
    ] {
        let library = format!("newmtl paper\nmap_Kd {named}");
        let files = [
            ("POSTER.OBJ", POSTER.as_bytes()),
            ("A.MTL", library.as_bytes()),
            (kept, &texture),
            ("other/wood.png", b"not this one"),
        ];
        let folder = tempfile::tempdir().unwrap();
        let place = |name| folder.path().join("model").join(name);
        for (name, bytes) in files {
            fs::create_dir_all(place(name).parent().unwrap()).unwrap();
            fs::write(place(name), bytes).unwrap();
        }
        assert_eq!(hues(load(&Disk, &place("POSTER.OBJ"))), UPRIGHT, "{named}");
        assert_eq!(hues(load_files(&files)), UPRIGHT, "{named}");
    }
}

#[test]
fn what_is_missing_is_a_warning() {
    let texture = quarters(ImageFormat::Png);
    let uncoordinated = POSTER.replace("vt", "#");
    for (loaded, warning) in [
        (
            load_files(&[("a.obj", POSTER.as_bytes())]),
            "a.obj: line 1: cannot find the material file \"a.mtl\"",
        ),
        (
            load_files(&[("a.obj", POSTER.as_bytes()), ("a.mtl", b"")]),
            "a.obj: line 2: no material file defines \"paper\"",
        ),
        (
            load_files(&[
                ("a.obj", uncoordinated.as_bytes()),
                ("a.mtl", b"newmtl paper\nmap_Kd a.png"),
                ("a.png", &texture),
            ]),
            "a.obj: line 11: there is no texture coordinate 4",
        ),
        (
            poster("map_Kd b.png", &texture),
            "a.mtl: line 2: cannot find the texture \"b.png\"",
        ),
        (
            poster("map_Kd a.png", &texture[..60]),
            "a.mtl: line 2: cannot read the texture \"a.png\"",
        ),
    ] {
        let Obj {
            model, warnings, ..
        } = loaded.unwrap();
        assert!(
            warnings.len() == 1 && warnings[0].starts_with(warning),
            "{warnings:?}"
        );
        assert!(model.textures.is_empty() && count(&draw(model), BLACK) < 64 * 64 * 2 / 3);
    }
}

#[test]
fn a_tiny_file_cannot_claim_a_huge_image() {
    let warnings = poster("map_Kd a.png", b"P6 13000 13000 255 ")
        .unwrap()
        .warnings;
    let cause = "it would take over 64 MiB, the most for a file of 19 bytes";
    assert!(warnings.concat().ends_with(cause), "{warnings:?}");
}

#[test]
fn a_bad_number_names_the_material_file() {
    let message = message(poster("\nKd 1 nan 0", &[]));
    assert_eq!(message, "a.mtl: line 3: \"nan\" is not a finite number");
}

#[test]
fn one_line_may_name_several_libraries_with_their_folders() {
    let text = format!("mtllib ./a.mtl ./b.mtl\nusemtl red\n{ROOF}");
    let obj = load_files(&[
        ("a.obj", text.as_bytes()),
        ("a.mtl", b"newmtl red\nKd 1 0 0"),
        ("b.mtl", b"newmtl green\nKd 0 1 0"),
    ]);
    assert_eq!(obj.unwrap().warnings, [""; 0]);
}

#[test]
fn a_numbered_material_does_not_stand_in_for_another() {
    let text = format!("mtllib a.mtl\nusemtl Material #3\n{ROOF}");
    let obj = load_files(&[("a.obj", text.as_bytes()), ("a.mtl", b"newmtl Material #1")]);
    let warnings = obj.unwrap().warnings;
    assert!(warnings.concat().contains("Material #3"), "{warnings:?}");
}

/// A search for each spelling would take time in the product of the two files' lengths.
#[test]
fn a_texture_is_looked_for_once_however_its_material_is_spelt() {
    let text = format!("mtllib a.mtl\nusemtl oak\nusemtl OAK\nusemtl oak # again\n{ROOF}");
    let obj = load_files(&[
        ("a.obj", text.as_bytes()),
        ("a.mtl", b"newmtl oak\nmap_Kd b.png"),
    ]);
    assert_eq!(
        obj.unwrap().warnings,
        ["a.mtl: line 2: cannot find the texture \"b.png\""]
    );
}
