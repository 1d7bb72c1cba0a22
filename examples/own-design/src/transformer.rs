//! A coprocessor that multiplies vectors of floats by a 4×4 matrix.

use gpu_abi::Profile;
use gpu_rtl::abi::State;
use gpu_rtl::geometry::{InputVertex, Vec4, VertexEngine};
use gpu_rtl::prelude::*;

payload! {
    /// A write to one cell of the matrix.
    pub struct Cell {
        valid: Bit,
        /// 4 × row + column.
        index: Bits<4>,
        /// The bits of an `f32`.
        value: Bits<32>,
    }
}

logic_block! {
    /// One vector in four clocks. Write the matrix only while no vector is inside.
    pub struct Transformer {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub write: Signal<In, Cell>,
        pub inlet: Sink<Vec4>,
        pub outlet: Source<Vec4>,
        engine: VertexEngine = VertexEngine::new(Profile::Standard),
        bare_vertex: Constant<InputVertex> = Constant::new(InputVertex::default()),
    }
}

impl Logic for Transformer {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, engine);
        self.engine.reset.next = self.reset.val();

        self.engine.set.next.valid = self.write.val().valid;
        self.engine.set.next.state = State::Matrix;
        self.engine.set.next.index = bit_cast::<8, 4>(self.write.val().index);
        self.engine.set.next.value = self.write.val().value;
        if self.reset.val() {
            // A control word of 0 switches off all but the position's matrix.
            self.engine.set.next.valid = true;
            self.engine.set.next.state = State::GeometryControl;
            self.engine.set.next.index = 0.into();
            self.engine.set.next.value = 0.into();
        }

        self.engine.inlet.valid.next = self.inlet.valid.val();
        self.engine.inlet.data.next = self.bare_vertex.val();
        self.engine.inlet.data.next.position = self.inlet.data.val();
        self.inlet.ready.next = self.engine.inlet.ready.val();

        self.outlet.valid.next = self.engine.outlet.valid.val();
        self.outlet.data.next = self.engine.outlet.data.val().values;
        self.engine.outlet.ready.next = self.outlet.ready.val();
    }
}
