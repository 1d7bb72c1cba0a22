//! The pins of `core-axi4` that the host uses. Inputs that are not listed never change.
//!
//! The build script reads this file too, and gives the C++ shim the same lists.

/// Passes the buses' pins to a macro: first the core's inputs, then its outputs.
macro_rules! with_pins {
    ($callback:ident) => {
        $callback! {
            Inputs [aresetn] {
                s_axi: RegisterInputs [
                    awvalid awaddr wvalid wdata wstrb bready arvalid araddr rready
                ]
                m_axi: MemoryInputs [awready wready bvalid bresp arready rvalid rdata rresp rlast]
            }
            Outputs [irq] {
                s_axi: RegisterOutputs [awready wready bvalid arready rvalid rdata]
                m_axi: MemoryOutputs [
                    awvalid awaddr awlen awsize awburst wvalid wdata wstrb wlast bready
                    arvalid araddr arlen arsize arburst rready
                ]
            }
        }
    };
}
pub(crate) use with_pins;

/// Likewise for the pins that a board's bench has besides: see `verilog/bench.v.tera`.
macro_rules! with_board_pins {
    ($callback:ident) => {
        $callback! {
            BoardInputs [from_host] {
                spi: SpiInputs [selected sck mosi]
                plls: PllInputs [levels settled output]
                chip: ChipInputs [reply]
            }
            BoardOutputs [aclk to_host spi_miso] {
                plls: PllOutputs [references period lag]
                chip: ChipOutputs [
                    clock cke cs_n ras_n cas_n we_n bank address low_mask high_mask data written
                ]
                screen: ScreenOutputs [clock red green blue hsync vsync blank_n lanes]
            }
        }
    };
}
pub(crate) use with_board_pins;

/// Likewise for all the pins of `core-2d` but its clock.
macro_rules! with_2d_pins {
    ($callback:ident) => {
        $callback! {
            Inputs2d [reset pixel_clock] {
                spi: SpiInputs2d [cs_n sck mosi]
                sdram: SdramInputs2d [dq_in]
            }
            Outputs2d [spi_miso spi_busy] {
                sdram: SdramOutputs2d [cke cs_n ras_n cas_n we_n ba a dqm dq_out dq_enable]
                vga: VgaOutputs2d [red green blue active hsync vsync]
            }
        }
    };
}
pub(crate) use with_2d_pins;

/// Likewise for the pins of a `DisplayController`, with its clocks.
macro_rules! with_display_pins {
    ($callback:ident) => {
        $callback! {
            DisplayInputs [clock pixel_clock reset bounds read_failed core_irq] {
                registers: AccessInputs [access_valid access_data]
                core_registers: CoreAccessInputs [access_ready value]
                reads: ReadInputs [request_ready reply_valid reply_data]
                core_reads: CoreReadInputs [request_valid request_data]
            }
            DisplayOutputs [irq] {
                registers: AccessOutputs [value]
                reads: ReadOutputs [request_valid request_data]
                core_reads: CoreReadOutputs [request_ready reply_valid reply_data]
            }
        }
    };
}
pub(crate) use with_display_pins;

/// The mode of that display.
pub const DISPLAY_MODE: &str = "1280x720@60";
