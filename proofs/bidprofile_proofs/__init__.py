"""The paper as claims, one module for each statement. `bidprofile verify` runs them.

outline.toml lists the paper's steps, and says which claims stand for each.

Lee, Lee, Lee, Shin and Yun, *Optimal Learning-Augmented Algorithm for Online Bidding*, arXiv 2605.07349.
"""

from bidprofile.claims import Heading

HEADINGS = [
    Heading(
        "Theorem 1",
        "the optimal trade-off for bidding",
        r"\rho(s) = \frac{e^s}{s}, \quad s\chi(s) = e^s - 1 \text{ or } \xi(s)",
    ),
    Heading("Section 2", "strategies and their cost", r"\mathrm{cost}_b(T) = \sum_{n \le n_*} b_n"),
    Heading("Section 3.1", "the classical algorithms as profiles", r"\int_{-\infty}^{x+1} e^t\,dt = e \cdot e^x"),
    Heading("Definition 2", "bidding profiles", r"\int_{-\infty}^{x+1} G(t)\,dt \le \rho\,G(x)"),
    Heading("Remark 3", "a profile is positive", r"0 < G(x), \quad G(0) \le 1"),
    Heading("Lemma 4", "the cost of a profile", r"\mathrm{cost}_G(T) = \int_{-\infty}^{\tau(T)+1} G(t)\,dt"),
    Heading(
        "Corollary 5", "a profile's guarantees", r"\mathrm{cost}_G(T) \le \rho T, \quad \mathrm{cost}_G(1) \le \chi"
    ),
    Heading("Theorem 6", "the optimal profile exists", r"\int_{-\infty}^{x+1} G(t)\,dt \le \rho(s)\,G(x)"),
    Heading("Definition 7", "the operator 𝓕", r"\mathcal{F}H(x) = \frac{1}{\rho} \int_{-\infty}^{x+1} H(t)\,dt"),
    Heading("Definition 8", "tight bidding profiles", r"\int_{-\infty}^{x+1} G(t)\,dt = \rho\,G(x), \quad x \le 0"),
    Heading("Lemma 9", "tightening", r"G' = \lim_{n} \mathcal{F}^n G, \quad \chi' \le \chi"),
    Heading("Theorem 10", "no tight profile does better", r"\chi \ge \chi(s)"),
    Heading("Lemma 11", "every strategy has a profile", r"\mathrm{cost}_G(T) \le \mathrm{cost}_{\mathcal{A}}(T)"),
    Heading("Definition 12", "excursion profiles", r"C_{\pm}(x) \le \rho\,G_{\pm}(x), \quad C_+(0) \le \chi"),
    Heading(
        "Lemma 13",
        "an excursion profile's guarantees",
        r"\rho_{\mathrm{LS}} = 1 + 2\rho, \quad \chi_{\mathrm{LS}} = 1 + 2\chi",
    ),
    Heading("Definition 14", "tight excursion profiles", r"C_{\pm}(x) = \rho\,G_{\pm}(x)"),
    Heading("Lemma 15", "the least tight extension", r"\chi = \frac{1}{1+e^s} \int_0^1 (e^{2s(1-x)} - 1)\,\psi(x)\,dx"),
    Heading("Theorem 16", "the trade-off for linear search", r"\rho(s) = \frac{1+e^s}{2s}, \quad 0 < s \le s_*"),
    Heading(
        "Remark 17",
        "its asymptotics",
        r"\rho_{\mathrm{LS}} = \frac{2}{\chi_{\mathrm{LS}} - 1} + \frac{7}{3} + O(\chi_{\mathrm{LS}} - 1)",
    ),
    Heading("Lemma 18", "from ski rental to bidding", r"(\rho, \chi) \mapsto (\rho + \epsilon, \chi + \epsilon)"),
    Heading("Lemma 19", "from bidding to ski rental", r"P = \mathrm{OPT}(P_{\mathrm{ski}})"),
    Heading("Lemma 20", "the head bounds the mass", r"\chi \ge e^s \int_0^1 e^{-sx} \phi(x)\,dx"),
    Heading("Fact 21", "when the head has a knee", r"s > \ln 2 \iff s\chi(s) > 1"),
    Heading("Lemma 22", "the least head", r"\phi(x) \ge \max(1, s\chi e^{s(x-1)})"),
    Heading("Appendix D.1", "the cost of a search", r"\mathrm{cost}_y(T) = |T| + 2 \sum_{n < n_*} |y_n|"),
    Heading("Remark 23", "K is well defined", r"(e^s - \xi) \ln \xi + \xi (3 + e^{-s}) = e^s (e^s + 2s - 1)"),
    Heading(
        "Theorem 24", "a lower bound for linear search", r"\rho_{\mathrm{LS}} \ge 1 + \frac{4(t^2+t+1)}{t(4+3t-t^3)}"
    ),
    Heading(
        "Appendix E", "strategies stand for algorithms", r"\frac{1}{2} \le \mu_P([T, (2\rho-1)T)) \le \rho(2\rho-1)"
    ),
    Heading("Figure 1", "the trade-off curves"),
    Heading("Figure 2", "three bidding profiles"),
    Heading(
        "Beyond the paper",
        "this project's own results on linear search and on imperfect predictions",
        r"\chi_{\mathrm{LS}} \ge 1 + 2P - (\rho_{\mathrm{LS}} - 1)\,m",
    ),
]
