"""Certified numbers, checked claims and runnable algorithms for the paper
*Optimal Learning-Augmented Algorithm for Online Bidding* (arXiv 2605.07349).

The public surface is `__all__` here, with `bidprofile.claims`, `bidprofile.strategies`, `bidprofile.symbols` and
`bidprofile.plots`. A name is imported when it is first used, so evaluating never loads SymPy.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

_HOMES = {
    "errors": "BadInput Undecided",
    "expressions.exact": "Exact",
    "values.certified": "Certified",
    "values.functions": (
        "evaluate rho chi xi G cost s_K s_star K rho_ls chi_ls G_plus G_minus cost_ls yao_rho yao_chi"
    ),
    "derivations.catalogue": "derive",
    "operators": "BiddingOperator SearchOperator",
    "algorithms.tradeoff": "tradeoff expected_ratio",
    "algorithms.sequences": "bids turns",
    "algorithms.costs": "bidding_cost search_cost",
    "algorithms.simulation": "simulate",
    "algorithms.ski_rental": "SkiRental",
    "measuring.mixtures": "Bids Turns Mixture",
    "measuring.sorting": "to_profile",
    "measuring.profiles": "Profile ExcursionProfile",
    "measuring.assessment": "assess",
    "measuring.tightening": "tighten",
    "lower_bounds.finder": "lower_bound",
    "lower_bounds.band": "lower_bound_band",
    "lower_bounds.adjoint": "search_weight",
    "lower_bounds.files": "check_certificate",
    "designing.design": "design",
    "designed.strategy": "check_design",
    "prover.proof_files": "check_proof",
    "claims.checking": "check",
    "claims.running": "verify",
    "tables.table": "table",
    "tables.audit": "audit",
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names.split()}

__all__ = list(_HOME_OF)

if TYPE_CHECKING:
    from bidprofile.algorithms.costs import bidding_cost as bidding_cost
    from bidprofile.algorithms.costs import search_cost as search_cost
    from bidprofile.algorithms.sequences import bids as bids
    from bidprofile.algorithms.sequences import turns as turns
    from bidprofile.algorithms.simulation import simulate as simulate
    from bidprofile.algorithms.ski_rental import SkiRental as SkiRental
    from bidprofile.algorithms.tradeoff import expected_ratio as expected_ratio
    from bidprofile.algorithms.tradeoff import tradeoff as tradeoff
    from bidprofile.claims.checking import check as check
    from bidprofile.claims.running import verify as verify
    from bidprofile.derivations.catalogue import derive as derive
    from bidprofile.designed.strategy import check_design as check_design
    from bidprofile.designing.design import design as design
    from bidprofile.errors import BadInput as BadInput
    from bidprofile.errors import Undecided as Undecided
    from bidprofile.expressions.exact import Exact as Exact
    from bidprofile.lower_bounds.adjoint import search_weight as search_weight
    from bidprofile.lower_bounds.band import lower_bound_band as lower_bound_band
    from bidprofile.lower_bounds.files import check_certificate as check_certificate
    from bidprofile.lower_bounds.finder import lower_bound as lower_bound
    from bidprofile.measuring.assessment import assess as assess
    from bidprofile.measuring.mixtures import Bids as Bids
    from bidprofile.measuring.mixtures import Mixture as Mixture
    from bidprofile.measuring.mixtures import Turns as Turns
    from bidprofile.measuring.profiles import ExcursionProfile as ExcursionProfile
    from bidprofile.measuring.profiles import Profile as Profile
    from bidprofile.measuring.sorting import to_profile as to_profile
    from bidprofile.measuring.tightening import tighten as tighten
    from bidprofile.operators import BiddingOperator as BiddingOperator
    from bidprofile.operators import SearchOperator as SearchOperator
    from bidprofile.prover.proof_files import check_proof as check_proof
    from bidprofile.tables.audit import audit as audit
    from bidprofile.tables.table import table as table
    from bidprofile.values.certified import Certified as Certified
    from bidprofile.values.functions import G as G
    from bidprofile.values.functions import G_minus as G_minus
    from bidprofile.values.functions import G_plus as G_plus
    from bidprofile.values.functions import K as K
    from bidprofile.values.functions import chi as chi
    from bidprofile.values.functions import chi_ls as chi_ls
    from bidprofile.values.functions import cost as cost
    from bidprofile.values.functions import cost_ls as cost_ls
    from bidprofile.values.functions import evaluate as evaluate
    from bidprofile.values.functions import rho as rho
    from bidprofile.values.functions import rho_ls as rho_ls
    from bidprofile.values.functions import s_K as s_K
    from bidprofile.values.functions import s_star as s_star
    from bidprofile.values.functions import xi as xi
    from bidprofile.values.functions import yao_chi as yao_chi
    from bidprofile.values.functions import yao_rho as yao_rho
else:

    def __getattr__(name):
        if name not in _HOME_OF:
            raise AttributeError(f"module 'bidprofile' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"bidprofile.{_HOME_OF[name]}"), name)
        return globals()[name]

    def __dir__():
        return [*__all__, "__version__"]
