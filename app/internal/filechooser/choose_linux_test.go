package filechooser

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/godbus/dbus/v5"
)

// privateBus starts a bus that knows no services, and makes it the session's.
func privateBus(t *testing.T) string {
	if _, err := exec.LookPath("dbus-daemon"); err != nil {
		t.Skip("there is no dbus-daemon")
	}
	folder := t.TempDir()
	config := filepath.Join(folder, "bus.conf")
	if err := os.WriteFile(config, []byte(`<busconfig><listen>unix:dir=`+folder+`</listen><policy context="default">
		<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`), 0o600); err != nil {
		t.Fatal(err)
	}
	daemon := exec.CommandContext(t.Context(), "dbus-daemon", "--config-file", config, "--print-address")
	out, err := daemon.StdoutPipe()
	if err != nil || daemon.Start() != nil {
		t.Fatal("the bus does not start", err)
	}
	t.Cleanup(func() { _ = daemon.Wait() })
	address, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	address = strings.TrimSpace(address)
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", address)
	return address
}

// portal saves under the name proposed, and cancels all opening.
type portal struct{ bus *dbus.Conn }

func (p portal) respond(answer uint32, results map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error) {
	const request = portalPath + "/request/1"
	if err := p.bus.Emit(request, requestInterface+".Response", answer, results); err != nil {
		return request, dbus.MakeFailedError(err)
	}
	return request, nil
}

func (p portal) SaveFile(_, _ string, options map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error) {
	name, _ := options["current_name"].Value().(string)
	return p.respond(chosen, map[string]dbus.Variant{"uris": dbus.MakeVariant([]string{"file:///my%20work/" + name})})
}

func (p portal) OpenFile(_, _ string, _ map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error) {
	return p.respond(1, map[string]dbus.Variant{})
}

func TestThePortalIsAskedWhereThereIsOne(t *testing.T) {
	bus, err := dbus.Connect(privateBus(t))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = bus.Close() }()
	save := Request{Name: "km12+345.toml", Extensions: []string{".toml"}, Saving: true}
	if _, err := Choose(save); err == nil {
		t.Error("a bus with no portal gave an answer")
	}
	if _, err := bus.RequestName(portalName, 0); err != nil || bus.Export(portal{bus}, portalPath, chooserInterface) != nil {
		t.Fatal("the portal does not start", err)
	}
	if path, err := Choose(save); path != "/my work/km12+345.toml" || err != nil {
		t.Errorf("saving gives %q, %v", path, err)
	}
	if path, err := Choose(Request{Extensions: []string{".toml"}}); path != "" || err != nil {
		t.Errorf("cancelling gives %q, %v", path, err)
	}
}
