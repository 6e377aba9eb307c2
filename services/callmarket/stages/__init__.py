"""Each pure state machine, fitted to the runner: records in, messages out, state as bytes."""
