// The turnstile holds no data, so it relies on its source to obey the stream contract.

`RESET_FIRST

holds #(8, 1) inlet (clock, reset, inlet_valid, inlet_ready, inlet_data);
holds #(8) outlet (clock, reset, outlet_valid, outlet_ready, outlet_data);

reg passed;
always @(posedge clock) passed <= !reset && outlet_valid && outlet_ready;

`ASSERT(released_once_passed, (inlet_valid && inlet_ready) == passed)
`ASSERT(offered_until_passed, outlet_valid == (inlet_valid && !passed))
`ASSERT(unchanged, !outlet_valid || outlet_data == inlet_data)
`COVER(an_item_passes, passed)
