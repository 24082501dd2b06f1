package columns

import (
	"errors"
	"regexp"

	"example.com/pnn/datasets/internal/option"
	"example.com/pnn/datasets/internal/role"
	"example.com/pnn/internal/advice"
)

// settleWeights decides whether weights beside shapes are those of a mixture's parts, or something else, such as a
// mass.
func (c *Set) settleWeights(o option.Set) {
	if !c.Has(role.W) {
		for _, r := range []role.Role{role.SemiMajor, role.SigmaX} {
			if c.Has(r) && !c.Has(role.R) {
				c.RepeatHint = advice.Errorf("%v; if they are locations of one point, add %v",
					c.RepeatHint, r.Setting(option.None))
			}
		}
		c.RepeatHint = advice.Errorf("%v; the parts of a mixture need a column w", c.RepeatHint)
		return
	}
	// Past the sample, ids may yet repeat.
	least, _ := c.span(c.Of[role.W])
	mayRepeat := len(c.Sample) == SampleRows && least >= 0 && !c.holdsWords(c.Of[role.W])
	c.Mixes = c.Has(role.ID) && (c.IDsRepeat() || mayRepeat)
	if !c.Mixes && c.HasSize() && c.Has(role.X) {
		c.WarnOfIdleWeights(o)
		c.Of[role.W] = Absent
	}
}

// WarnOfIdleWeights says that the weights of points of one row each mean nothing.
func (c *Set) WarnOfIdleWeights(o option.Set) {
	hint := errors.New("")
	if least, greatest := c.span(c.Of[role.W]); 0 < least && greatest <= 1 && !c.Has(role.Exists) {
		hint = advice.Errorf("; if it is the probability that a point exists, add %v",
			c.choose(role.Exists, c.Of[role.W]))
	}
	o.Warnf("the weights in column %s change nothing, since each point has one location or part: "+
		"a weight is shared among "+
		"the rows with one id, and does not favour a point%v", c.Title(role.W), hint)
}

// existenceName matches other names for the probability that a point exists.
var existenceName = regexp.MustCompile(`^(p|prob|probability)?(of)?(exist|existence|exists|real|present|` +
	`presence)(p|prob|probability)?$`)

// TakeExistence finds the column of the probability that a point exists.
func (c *Set) TakeExistence(o option.Set) error {
	if err := c.TakeUsual(role.Exists, o); err != nil || o.Chose(role.Exists) {
		return err
	}
	if c.Has(role.Exists) && c.holdsWords(c.Of[role.Exists]) {
		o.Warnf("column %s is not used, since it holds no probabilities", c.Title(role.Exists))
		c.release(role.Exists)
	}
	for column, n := range c.Free {
		if c.Has(role.Exists) || !existenceName.MatchString(n.Key) {
			continue
		}
		if least, greatest := c.span(column); 0 < least && least < 1 && greatest <= 1 {
			o.Warnf("column %s is not used: if it is the probability that a point exists, add %v",
				c.TitleOf(column), c.choose(role.Exists, column))
		}
	}
	return nil
}
