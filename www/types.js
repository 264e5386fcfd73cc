// The shapes of what the core takes and gives. The Rust binding, src/wasm/, defines them.

/**
 * @typedef {{ center_deg: number, width_deg: number, level?: number }} Beam
 * @typedef {{ center_deg: number, width_deg?: number, depth_db: number }} PatternNull
 * @typedef {{ from: number, to: number, depth_db: number }} Notch
 *
 * @typedef {object} Design A design file as the user wrote it: what is left out keeps following its default.
 * @property {number} [version]
 * @property {string} [name]
 * @property {number} antennas
 * @property {number} samples
 * @property {number} max_lag
 * @property {number} [spacing]
 * @property {Beam[]} [beams]
 * @property {{ angle_deg: number, level: number }[]} [pattern]
 * @property {number[]} [probes_deg]
 * @property {number} [correlation_weight]
 * @property {number} [grid_step_deg]
 * @property {number} [seed]
 * @property {number} [phase_bits]
 * @property {PatternNull[]} [nulls]
 * @property {Notch[]} [notches]
 * @property {number} [carrier_hz]
 * @property {number} [sample_rate_hz]
 * @property {{ method?: string, alpha?: string, starts?: number }} [solver] And the method's other parameters.
 * @property {{ max_iterations?: number, max_seconds?: number, gap?: number, tolerance?: number }} [stop]
 *
 * @typedef {{ beams: Required<Beam>[], probes_deg: number[], seed: number, solver: { method: string } } & Design} CheckedDesign
 *   With its defaults filled in.
 *
 * @typedef {object} Progress
 * @property {number} iteration
 * @property {number} gradients
 * @property {number} seconds
 * @property {number} pattern_error
 * @property {number} correlation_energy
 * @property {number} objective
 * @property {number | null} floor
 * @property {number | null} gap
 * @property {number} start
 * @property {string} stage
 *
 * @typedef {Record<"alpha" | "pattern_error" | "correlation_energy" | "objective", number>
 *   & Record<"peak_correlation_db" | "floor" | "gap", number | null>} Metrics
 * @typedef {{ kind: string, index: number, label: string, asked: number, achieved: number | null, unit: string, met: boolean }} Request
 *
 * @typedef {object} Report A result file without its phases.
 * @property {CheckedDesign} design
 * @property {Metrics} metrics
 * @property {number} iterations
 * @property {number} seconds
 * @property {string} stop_reason
 * @property {string} verdict
 * @property {Record<string, number>} parameters
 * @property {string[]} warnings
 * @property {Request[]} [requests]
 * @property {Metrics | null} [rounded]
 *
 * @typedef {Record<"angles_deg" | "power" | "desired" | "power_db" | "desired_db", Float64Array>
 *   & { alpha: number, peak: number, best?: Float64Array, best_db?: Float64Array }} PatternData
 * @typedef {{ lags: Float64Array, max_lag: number, pairs: { i: number, j: number, level_db: Float64Array }[] }} CorrelationData
 * @typedef {Record<"frequencies" | "mean_db" | "worst_db", Float64Array>} SpectrumData
 * @typedef {Record<"lags" | "doppler_cycles" | "level_db", Float64Array>} AmbiguityData
 * @typedef {Record<"wavelength_mm" | "spacing_mm" | "aperture_mm" | "pulse_seconds" | "lag_m" | "window_m"
 *   | "doppler_cycle_mps", number | null>} Units
 *
 * @typedef {{ phase_bits?: number, doppler_cycles?: number, speed_mps?: number, pointing_error_deg?: number }} Conditions
 * @typedef {{ label: string, pattern_error: number }
 *   & Record<"peak_correlation_db" | "peak_loss_db" | "pattern_error_ratio", number | null>} Survival
 * @typedef {{ peak_db: number | null, peak_lag: number | null, integrated_db: number | null }} Sidelobes
 *
 * @typedef {object} Analysis
 * @property {Metrics} metrics
 * @property {Survival} practical
 * @property {{ gain_db: number, power_share: number, peak_sidelobe_db: number | null, peak_sidelobe_deg: number | null }} pattern
 * @property {Record<"center_deg" | "gain_db" | "half_power_width_deg" | "ripple_db" | "power_share", number>[]} beams
 * @property {{ beam: number | null, angle_deg: number }[]} grating_lobes
 * @property {Record<"inside" | "outside" | "all", Sidelobes>} correlation
 * @property {Conditions} conditions
 * @property {Record<"phase_rounding" | "iq16" | "doppler" | "pointing", Survival>} survival
 * @property {Request[]} [requests]
 * @property {boolean} unimodular
 * @property {string[]} warnings
 *
 * @typedef {object} Catalogue
 * @property {{ name: string, label: string, takes_alpha: boolean }[]} methods
 * @property {{ name: string, meaning: string, methods: string[] }[]} parameters
 *
 * @typedef {object} Subject A waveform beside its design.
 * @property {CheckedDesign} design
 * @property {Float64Array} values By sample and then by antenna: phases, or real and imaginary parts.
 */

export {};
