"""The stated limits. Input past one of them is refused before the work starts.

The certificate checker has its own, since it imports nothing from this package.
"""

# Numbers and expressions

DIGITS = 100_000
EXPRESSION_CHARACTERS = 250_000
EXPRESSION_TOKENS = 2_000
NAME_CHARACTERS = 40
EXPRESSION_DEPTH = 100
EXPRESSION_NODES = 200_000
"""Symbols, once each name that stands for a formula is written out."""
DECIMAL_EXPONENT = 10**9
"""Every intermediate value is 0, or lies between 10 to minus and to plus this power."""

# Profiles and 𝓕

DEPTH_IN_X = 10**7
SWEEPS = 3_000
"""Unit intervals that one evaluation may step through."""
SWEEP_WORK = 1e11
"""Bound on (polynomial coefficients) × (64-bit words)^1.5 for those steps: a few minutes."""
PLAIN_SWEEPS = 200
"""Their cost grows as the cube, and `limit` gives their limit directly."""
PIECES = 1_000
PIECE_TERMS = 200
PIECE_STEEPNESS = 2_000
"""A piece may grow by e to this power."""
PROFILE_PERIODS = 200
PROFILE_X = 10**6
PROFILE_BREAKS = 50_000
"""Ends of pieces that one call may pass, with the repeats of a short period counted."""
CROSSING_DIGITS = 10_000
"""For the cost of a target that a profile crosses inside a piece. Finding that point takes one step for each bit."""

# Running the algorithms

TARGET_EXPONENT = 300
"""The size of a prediction or a target lies between 10 to minus and to plus this power."""
STEPS_PAID = 1_000_000
STEPS_PLANNED = 100_000
STEPS_FOR_A_SPREAD = 2_000
STEPS_SIMULATED = 2_000
TRIALS = 10**8
SIMULATION_WORK = 10**10
"""Trials times steps."""
EARLIER_ROBUSTNESS = 1e6
SKI_OPTIONS = 200
SKI_DAYS = 10**12
SKI_TABLE_DAYS = 30_000_000
SKI_TABLE_WORK = 2 * 10**9

# Measuring strategies

ASSESSED_DIGITS = 30
LISTED_STEPS = 1_000
MIXED_SEQUENCES = 100
LEAST_RATIO_PERCENT = 101
FRACTION_DIGITS = 100
STEP_BITS = 4_000_000
BITS_WALKED = 10**9
"""The summed lengths of the bids in the part of a converted profile that one call passes."""
MIXTURE_WORK = 3e6
"""In evaluations of one sequence's cost with short numbers: about half a minute."""

# Claims

EXAMPLES = 1_000_000
BUDGET = 10**12
YIELDS = 1_000_000
CHECK_VARIABLES = 4
PROOF_BITS = 16_384
PROOF_STEPS = 1_000_000
PROOF_BYTES = 64 << 20
REPLAY_SECONDS = 120
"""Processor time for the replay of one stored proof."""
INTEGRAND_DEGREE = 24
INTEGRAND_TERMS = 1_000
CLAIMS_FILE_BYTES = 4 << 20
BASELINE_BYTES = 64 << 20
COQ_SECONDS = 600
"""For one file."""

# Tables and certificates

ROWS = 1_000_000
ARRAY_ELEMENTS = 10_000_000
AUDIT_COLUMNS = 1_000
AUDIT_BYTES = 256 << 20
CERTIFICATE_NODES = 100_000
CERTIFICATE_ROBUSTNESS = 10**9

# Designing strategies

DESIGN_NODES = 20_000
DESIGN_ROBUSTNESS = 10**6
DESIGN_EXPONENT = 15
"""The errors and the limits on the targets lie between 10 to minus and to plus this power."""
DESIGN_GAP = 1e-6
DESIGN_SECONDS = 86_400
FRONTIER_POINTS = 1_000
