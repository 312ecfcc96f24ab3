package verify_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"itinera/interlocking/verify"
	"itinera/projects/projecttest"
)

func askABC(t *testing.T, aiger []byte, commands string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "model.aig")
	if err := os.WriteFile(path, aiger, 0o600); err != nil {
		t.Fatal(err)
	}
	return projecttest.Tool(t, "berkeley-abc", "-c", "read_aiger "+path+"; "+commands)
}

const confirmed = "Networks are equivalent"

func TestABCConfirmsTheCertificates(t *testing.T) {
	for _, p := range projecttest.SmallExamples(t) {
		_, certificate, err := verify.Certify(t.Context(), compile(t, p), verify.Options{})
		if err != nil || !bytes.Contains(certificate, []byte(".proceed")) && !bytes.Contains(certificate, []byte("].set")) {
			t.Fatalf("%s: no certificate with names: %v", p.Name, err)
		}
		if said := askABC(t, certificate, "ind -F 2"); !strings.Contains(said, confirmed) {
			t.Errorf("%s: the step: %s", p.Name, said)
		}
		if said := askABC(t, certificate, "bmc3 -F 1"); !strings.Contains(said, "No output asserted") {
			t.Errorf("%s: the start: %s", p.Name, said)
		}
	}
}

func TestABCRejectsACertificateOfAnUnsafeModel(t *testing.T) {
	l := compile(t, projecttest.Example(t), headOn)
	if _, certificate, _ := verify.Certify(t.Context(), l, verify.Options{}); certificate != nil {
		t.Error("a broken station has a certificate")
	}
	if said := askABC(t, verify.UncheckedCertificate(l), "ind -F 2"); strings.Contains(said, confirmed) || !strings.Contains(said, "UNDECIDED") {
		t.Errorf("ABC says: %s", said)
	}
	if said := askABC(t, verify.AIGER(l), "bmc3 -F 6"); !strings.Contains(said, "was asserted in frame") {
		t.Errorf("ABC finds no accident in the model: %s", said)
	}
}
