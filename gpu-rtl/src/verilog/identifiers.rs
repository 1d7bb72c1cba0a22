//! Finds, renames and checks the identifiers in Verilog text.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::LazyLock;

use regex::{Match, Regex};

use super::error::{Error, place};

/// Matches an identifier, or what could hide one: a comment, string, number or directive.
static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
    let other = r#"//[^\n]*|/\*(?s:.*?)\*/|"[^"\n]*"|['`$0-9][0-9A-Za-z_]*"#;
    Regex::new(&format!("{other}|[A-Za-z_][0-9A-Za-z_$]*")).expect("the pattern is valid")
});

/// The words that Verilog-2005 and SystemVerilog reserve. Most tools read `.v` files as either.
const KEYWORDS: &str = "\
    accept_on alias always always_comb always_ff always_latch and assert assign assume automatic \
    before begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez cell chandle \
    checker class clocking cmos config const constraint context continue cover covergroup \
    coverpoint cross deassign default defparam design disable dist do edge else end endcase \
    endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface \
    endmodule endpackage endprimitive endprogram endproperty endsequence endspecify endtable \
    endtask enum event eventually expect export extends extern final first_match for force \
    foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff ifnone \
    ignore_bins illegal_bins implements implies import incdir include initial inout input inside \
    instance int integer interconnect interface intersect join join_any join_none large let \
    liblist library local localparam logic longint macromodule matches medium modport module nand \
    negedge nettype new nexttime nmos nor noshowcancelled not notif0 notif1 null or output \
    package packed parameter pmos posedge primitive priority program property protected pull0 \
    pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase \
    randsequence rcmos real realtime ref reg reject_on release repeat restrict return rnmos rpmos \
    rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with scalared \
    sequence shortint shortreal showcancelled signed small soft solve specify specparam static \
    string strong strong0 strong1 struct super supply0 supply1 sync_accept_on sync_reject_on \
    table tagged task this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 \
    tri1 triand trior trireg type typedef union unique unique0 unsigned until until_with untyped \
    use uwire var vectored virtual void wait wait_order wand weak weak0 weak1 while wildcard wire \
    with within wor xnor xor";

fn matches(text: &str) -> impl Iterator<Item = Match<'_>> {
    let opens_a_name = |c: char| c.is_ascii_alphabetic() || c == '_';
    let tokens = TOKEN.find_iter(text);
    tokens.filter(move |token| token.as_str().starts_with(opens_a_name))
}

/// Every identifier in `text`, keywords included.
pub fn find(text: &str) -> impl Iterator<Item = &str> {
    matches(text).map(|identifier| identifier.as_str())
}

/// `text` with each identifier passed through `rename`.
pub fn replace(text: &str, rename: impl Fn(&str) -> String) -> String {
    let (mut renamed, mut copied) = (String::new(), 0);
    for identifier in matches(text) {
        renamed += &text[copied..identifier.start()];
        renamed += &rename(identifier.as_str());
        copied = identifier.end();
    }
    renamed + &text[copied..]
}

/// The name that users see for one of rust-hdl's.
pub fn flatten(name: &str) -> String {
    name.replace('$', "_")
}

/// Whether Verilog or SystemVerilog reserves this word.
pub fn is_keyword(word: &str) -> bool {
    static RESERVED: LazyLock<BTreeSet<&str>> = LazyLock::new(|| KEYWORDS.split(' ').collect());
    RESERVED.contains(word)
}

/// Refuses a name that Verilog reserves.
pub fn check_not_keyword(path: &str, name: &str) -> Result<(), Error> {
    if is_keyword(&flatten(name)) {
        return Err(Error::Keyword(place(path, name)));
    }
    Ok(())
}

/// Refuses two names that flatten alike.
pub fn check_distinct<'a>(path: &str, names: impl Iterator<Item = &'a str>) -> Result<(), Error> {
    let (mut met, mut seen) = (HashSet::new(), HashMap::new());
    for name in names.filter(|&name| met.insert(name)) {
        let first = *seen.entry(flatten(name)).or_insert(name);
        if first != name {
            return Err(Error::Clash(place(path, first), place(path, name)));
        }
    }
    Ok(())
}
