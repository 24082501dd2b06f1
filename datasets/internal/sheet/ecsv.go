package sheet

import (
	"strings"

	"go.yaml.in/yaml/v3"

	"example.com/pnn/datasets/internal/text"
)

// declaredUnits returns the units of the columns, by name, if the comments are the head of an ECSV file.
// That is YAML, with "# " before each line.
func declaredUnits(comments []line) (map[string]string, error) {
	if len(comments) == 0 || !strings.HasPrefix(comments[0].text, "# %ECSV") {
		return nil, nil
	}
	var head strings.Builder
	for _, l := range comments[1:] {
		if content, found := strings.CutPrefix(l.text, "# "); found {
			head.WriteString(content)
		}
		head.WriteByte('\n')
	}
	var declared struct{ Datatype []struct{ Name, Unit string } }
	if err := yaml.Unmarshal([]byte("\n"+head.String()), &declared); err != nil {
		return nil, text.Errorf(comments[0].number, "the ECSV head that starts here cannot be read: %.200s", err)
	}
	units := map[string]string{}
	for _, column := range declared.Datatype {
		if column.Unit != "" {
			units[column.Name] = column.Unit
		}
	}
	return units, nil
}
