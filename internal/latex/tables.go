package latex

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// pairs reads letters, each followed at once by its source, with spaces between them.
func pairs(list string) map[rune]string {
	table := map[rune]string{}
	for pair := range strings.FieldsSeq(list) {
		letters := []rune(pair)
		table[letters[0]] = string(letters[1:])
	}
	return table
}

// signs are set in mathematics. Each takes an index of its own.
var signs = pairs(`α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu µ\mu
	ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
	Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega ℓ\ell
	−- ×\times ÷\div ·\cdot ±\pm ≤\le ≥\ge ≠\ne ≈\approx ∼\sim ≪\ll ≫\gg ∝\propto ∞\infty √\surd ∑\sum ∂\partial
	∈\in ⊂\subset ⊆\subseteq ∩\cap ∪\cup ∅\emptyset →\to ←\leftarrow ↑\uparrow ↓\downarrow •\bullet †\dagger ‡\ddagger
	⌈\lceil ⌉\rceil ⌊\lfloor ⌋\rfloor °{{}^\circ} ″{{}''}`)

// letters are set in text. They avoid the companion fonts (TS1), which small installations lack.
// Brackets and the star are in braces, lest they be read as part of a \\ before them.
var letters = pairs(`\\ensuremath{\backslash} {\ensuremath{\{} }\ensuremath{\}} #\# %\% &\& _\_ ${\char36} ~\~{} ^\^{}
	<\ensuremath{<} >\ensuremath{>} |\ensuremath{|} "\texttt{\char34} [{[} ]{]} *{*}
	–{--} —{---} …\dots{} ’{'} ”{''} ½1/2 ¼1/4 ¾3/4 ¿\textquestiondown{} ¡\textexclamdown{}
	ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{}` + " `{`} ‘{`} “{``}")

var (
	textAccents = pairs("\u0300\\` \u0301\\' \u0302\\^ \u0303\\~ \u0304\\= \u0306\\u \u0307\\. \u0308\\\" \u030a\\r \u030b\\H \u030c\\v \u0323\\d \u0327\\c")
	mathAccents = pairs("\u0302\\hat \u0303\\tilde \u0304\\bar")
)

func codes(missing []rune) string {
	var source strings.Builder
	for _, r := range norm.NFC.String(strings.TrimPrefix(string(missing), "\x00")) {
		fmt.Fprintf(&source, "{[%U]}", r)
	}
	return source.String()
}
