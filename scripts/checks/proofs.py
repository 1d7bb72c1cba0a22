"""The proofs. Each is named after its block in gpu-rtl/examples/proved.rs."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Proof:
    name: str
    # A file in tests/proofs, and the parameters that it needs.
    rules: str
    parameters: str
    # Text of the emitted Verilog, and the faulty text which the rules must refute in its place.
    fault: tuple[str, str]
    # The rules hold their own invariants, for k-induction. Otherwise PDR looks for one.
    inductive: bool = False
    two_clocks: bool = False


PROOFS = [
    Proof("register", "buffer", "CAPACITY = 1, PATIENCE = 0", ("~full_q || outlet_ready", "1'b1")),
    Proof("mailbox", "buffer", "CAPACITY = 1, PATIENCE = 0", ("if (reset)", "if (1'b0)")),
    Proof("skid", "buffer", "CAPACITY = 2, PATIENCE = 0", ("<= spare_q", "<= inlet_data")),
    Proof("half-rate-skid", "buffer", "CAPACITY = 1, PATIENCE = 0", ("if (reset)", "if (1'b0)")),
    Proof("turnstile", "turnstile", "", (" && ~taken_q", "")),
    Proof("fifo-2", "fifo", "ORDER = 1, DEEP = 0", ("after_back == popped_q", "1'b0"), True),
    Proof("fifo-32", "fifo", "ORDER = 5, DEEP = 0", ("popped_q + 32'd1", "popped_q"), True),
    Proof("deep-fifo", "fifo", "ORDER = 5, DEEP = 1", ("if (read) begin", "begin"), True),
    Proof("async-fifo", "async_fifo", "", ("(following >> 32'd1)", "5'd0"), True, two_clocks=True),
    Proof("arbiter-3", "arbiter", "INPUTS = 3, PRIORITY = 0", (" && ~in_packet_q", "")),
    Proof("arbiter-8", "arbiter", "INPUTS = 8, PRIORITY = 0", ("grant_q > 0", "1'b0")),
    Proof(
        "priority-arbiter",
        "arbiter",
        "INPUTS = 8, PRIORITY = 1",
        ("favours_first = 1'b1", "favours_first = 1'b0"),
    ),
    Proof("axi4", "axi", "AXI3 = 0", ("axi_bresp[1]", "axi_bresp[0]")),
    Proof("axi3", "axi", "AXI3 = 1", (" && ~mid_burst_q", "")),
    Proof("avalon", "avalon", "", ("~avalon_waitrequest", "1'b1"), True),
    Proof("wishbone", "wishbone", "PIPELINED = 0", ("address_q + 32'd1", "address_q"), True),
    Proof(
        "wishbone-pipelined",
        "wishbone",
        "PIPELINED = 1",
        (" && one_more_answered == begun_q", ""),
        True,
    ),
    Proof("axi4-lite", "axi4_lite", "", (" && axi_wvalid", "")),
    Proof("avalon-slave", "avalon_slave", "", (" && ~answering_q", "")),
    Proof("wishbone-slave", "wishbone_slave", "", ("awaited_q && ~abandoned", "1'b1")),
    Proof("read-guard", "read_guard", "", ("page < bounds", "page <= bounds"), True),
    Proof("write-guard", "write_guard", "", ("if (stop) strobes_q <= 8'd0;", ""), True),
]
