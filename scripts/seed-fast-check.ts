import fc from "fast-check";

// Property tests give the same verdict on every run. FC_SEED explores other cases.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 20261221) });
