package filechooser

import (
	"net/url"
	"os"
	"strings"

	"github.com/godbus/dbus/v5"
)

const (
	portalName, portalPath = "org.freedesktop.portal.Desktop", "/org/freedesktop/portal/desktop"
	chooserInterface       = "org.freedesktop.portal.FileChooser"
	requestInterface       = "org.freedesktop.portal.Request"
)

// chosen is the portal's answer once there is a file. Any other means that the dialog was closed.
const chosen uint32 = 0

type filter struct {
	Name  string
	Globs []glob
}

// glob is a pattern of names if its Kind is 0.
type glob struct {
	Kind    uint32
	Pattern string
}

func choose(r Request) (string, error) {
	// Without an address, the library would start a bus of its own.
	address := os.Getenv("DBUS_SESSION_BUS_ADDRESS")
	if address == "" {
		return "", ErrNone
	}
	bus, err := dbus.Connect(address)
	if err != nil {
		return "", err
	}
	defer func() { _ = bus.Close() }()
	signals := make(chan *dbus.Signal, 8)
	bus.Signal(signals)
	if err := bus.AddMatchSignal(dbus.WithMatchInterface(requestInterface), dbus.WithMatchMember("Response")); err != nil {
		return "", err
	}
	method, options := r.call()
	var request dbus.ObjectPath
	if err := bus.Object(portalName, portalPath).Call(chooserInterface+"."+method, 0, "", r.Title, options).Store(&request); err != nil {
		return "", err
	}
	for signal := range signals {
		if signal.Path == request {
			return pathIn(signal)
		}
	}
	return "", ErrNone
}

func (r Request) call() (method string, options map[string]dbus.Variant) {
	listed := filter{Name: strings.Join(r.Extensions, ", ")}
	for _, extension := range r.Extensions {
		listed.Globs = append(listed.Globs, glob{Pattern: "*" + extension}, glob{Pattern: "*" + strings.ToUpper(extension)})
	}
	options = map[string]dbus.Variant{"filters": dbus.MakeVariant([]filter{listed}), "current_folder": dbus.MakeVariant([]byte(r.Folder + "\x00"))}
	if !r.Saving {
		return "OpenFile", options
	}
	options["current_name"] = dbus.MakeVariant(r.Name)
	return "SaveFile", options
}

func pathIn(response *dbus.Signal) (string, error) {
	var answer uint32
	var results map[string]dbus.Variant
	if err := dbus.Store(response.Body, &answer, &results); err != nil {
		return "", err
	}
	uris, _ := results["uris"].Value().([]string)
	if answer != chosen || len(uris) == 0 {
		return "", nil
	}
	uri, err := url.Parse(uris[0])
	if err != nil || uri.Scheme != "file" {
		return "", ErrNone
	}
	return uri.Path, nil
}
