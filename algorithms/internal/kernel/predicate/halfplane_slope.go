package predicate

// GuessSlope returns about the m of the dual point, or NaN. It may only speed up a sort by [CompareDuals].
func (h *HalfPlane) GuessSlope() float64 { return h.ball.m.Mid / h.ball.w.Mid }
