package acceptance

import (
	"encoding/xml"

	"itinera/interlocking/derive"
)

type junitSuites struct {
	XMLName  xml.Name     `xml:"testsuites"`
	Name     string       `xml:"name,attr"`
	Tests    int          `xml:"tests,attr"`
	Failures int          `xml:"failures,attr"`
	Suites   []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Class   string        `xml:"classname,attr"`
	Name    string        `xml:"name,attr"`
	Failure *junitFailure `xml:"failure"`
}

type junitFailure struct {
	Message string `xml:"message,attr"`
	Script  string `xml:",chardata"`
}

// ByRoute cuts a report into those of its routes.
func (r Report) ByRoute() []Report {
	var parts []Report
	for i, c := range r {
		if i == 0 || r[i-1].Route != c.Route {
			parts = append(parts, nil)
		}
		parts[len(parts)-1] = append(parts[len(parts)-1], c)
	}
	return parts
}

// JUnit spells the report for a CI server, in English, with a suite for each route.
func (r Report) JUnit(d *derive.Design) ([]byte, error) {
	all := junitSuites{Name: d.Project.Name, Tests: len(r), Failures: r.Failures()}
	for _, part := range r.ByRoute() {
		suite := junitSuite{Name: d.Routes[part[0].Route].Label, Tests: len(part), Failures: part.Failures()}
		for _, c := range part {
			item := junitCase{Class: suite.Name, Name: c.Name.Error()}
			if !c.Failure.IsZero() {
				item.Failure = &junitFailure{c.Failure.Error(), c.Script}
			}
			suite.Cases = append(suite.Cases, item)
		}
		all.Suites = append(all.Suites, suite)
	}
	data, err := xml.MarshalIndent(all, "", "  ")
	return append([]byte(xml.Header), append(data, '\n')...), err
}
