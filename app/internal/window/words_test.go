package window

import (
	"flag"
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/station"
)

var (
	pictures  = flag.String("pictures", "", "paint every scene of the catalogue into this folder, in each size, scale, shade and language")
	everyLook = flag.Bool("every-look", false, "look for clipped text in each size, scale, shade and language")
)

var screens = []fyne.Size{laptop, fyne.NewSize(1920, 1080)}

var (
	internalName = regexp.MustCompile(`\bn\d+(_\d+)?\b|[a-z]+-(treno|manovra|carrelli|codici|itinerari)\b|\[(title|rules|timers|siting|equipment|codes|drawing|sheets|[a-z]+_[a-z]+)\]|[a-z][_.](?:zone|speed|flank|space|release)|[a-z]_[a-z]| = |\b(true|false)\b`)
	// foreignToItalian finds a decimal point, and the words of the file's keys.
	foreignToItalian = regexp.MustCompile(`(^|[ +~(])\d+\.\d+($|[ ,;)])|\b(length|speed|section|exit|flank|release|braking|chainage|reason|shunting|the|of)\b`)
	pathOrVersion    = regexp.MustCompile(`(^| )\S*(/\S+){2,}|(?i:itinera|railML) \S+`)
)

func TestEveryViewReadsPlainlyAndFits(t *testing.T) {
	walkCatalogue(t, ui.LightShade, laptop, func(u *user, _ scene) {
		words := u.look().words()
		if len(words) < 4 {
			u.t.Errorf("only %q was read", words)
		}
		for _, text := range slices.Compact(slices.Sorted(slices.Values(words))) {
			if own := pathOrVersion.ReplaceAllString(text, ""); internalName.MatchString(own) || locale.InUse() == locale.Italian && foreignToItalian.MatchString(own) {
				u.t.Errorf("it shows %q", text)
			}
		}
		for _, screen := range screens {
			u.fill(screen)
			u.expectFit()
		}
	})
}

func (u *user) expectFit() {
	for _, fault := range u.look().misfits() {
		u.t.Errorf("at %v, %s", u.Canvas().Size(), fault)
	}
}

func TestEveryLookFits(t *testing.T) {
	if !*everyLook {
		t.Skip("it is slow: -every-look asks for it")
	}
	walkLooks(t, func(u *user, _ string) { u.expectFit() })
}

func TestClippedTextIsFound(t *testing.T) {
	u := newUser(t, t.TempDir())
	long := strings.Repeat("far too long ", 30)
	for want, content := range map[string]fyne.CanvasObject{
		"is shortened": ui.Line(long),
		"reaches out":  ui.Wide(100, ui.Caption(long)),
		"lies on":      container.NewStack(widget.NewLabel("one"), widget.NewLabel("other")),
	} {
		hide := ui.Offer(u, "Text", content, ui.Cancel())
		if faults := u.look().misfits(); len(faults) != 1 || !strings.Contains(faults[0], want) {
			t.Errorf("got %q, and not a text that %s", faults, want)
		}
		hide()
	}
}

func TestPaintTheCatalogue(t *testing.T) {
	if *pictures == "" {
		t.Skip("-pictures names no folder")
	}
	walkLooks(t, func(u *user, name string) {
		file := must(os.Create(filepath.Join(*pictures, name+".png")))
		if (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(file, u.capture()) != nil || file.Close() != nil {
			u.t.Fatal("cannot write " + file.Name())
		}
	})
}

// walkLooks opens each scene in each size, scale, shade and language, and gives it a name that tells them.
func walkLooks(t *testing.T, inspect func(u *user, name string)) {
	for _, shade := range []ui.Shade{ui.LightShade, ui.DarkShade} {
		for _, screen := range screens {
			for _, scale := range []float32{1, 2} {
				look := fmt.Sprintf("%s_%v_x%v", shade, screen.Width, scale)
				t.Run(look, func(t *testing.T) {
					walkCatalogue(t, shade, screen, func(u *user, s scene) {
						u.Canvas().(test.WindowlessCanvas).SetScale(scale)
						inspect(u, fmt.Sprintf("%s_%s_%s", s.name, locale.InUse(), look))
					})
				})
			}
		}
	}
}

// walkCatalogue opens each scene in each language, as a subtest.
func walkCatalogue(t *testing.T, shade ui.Shade, screen fyne.Size, inspect func(*user, scene)) {
	for _, language := range []locale.Language{locale.English, locale.Italian} {
		t.Run(string(language), func(t *testing.T) { walk(t, catalogue, language, shade, screen, inspect) })
	}
}

func walk(t *testing.T, scenes []scene, language locale.Language, shade ui.Shade, screen fyne.Size, inspect func(*user, scene)) {
	defer locale.Use(locale.English)
	u := newUser(t, t.TempDir())
	u.chooseShade(shade)
	u.chooseLanguage(language)
	specimen := u.specimen()
	for _, s := range scenes {
		t.Run(s.name, func(t *testing.T) {
			u.t = t
			u.fill(screen)
			u.returnTo(specimen)
			s.open(u)
			u.settle()
			inspect(u, s)
		})
	}
}

// fill gives the window a whole screen.
func (u *user) fill(screen fyne.Size) { u.Resize(screen.SubtractWidthHeight(0, menuBar)) }

// returnTo closes whatever is open, and shows a project in the Plan tab.
func (u *user) returnTo(p station.Project) {
	for _, overlay := range slices.Backward(slices.Clone(u.Canvas().Overlays().List())) {
		overlay.Hide()
		u.Canvas().Overlays().Remove(overlay)
	}
	u.tabs.SelectIndex(planTabIndex)
	if u.plan.showInDrawer(nil); u.plan.chainages.content.Visible() {
		u.plan.chainages.toggle()
	}
	if u.session.Select(nil); !reflect.DeepEqual(u.session.Project(), p) || u.session.Path() != "" {
		u.session.Start(p)
	}
	u.tables.notice.content.Hide()
	u.settle()
	u.awaitProof()
	u.plan.drawing.Fit()
	u.tabChanged()
}

func (u *user) awaitProof() {
	u.await(func() bool { return strings.HasPrefix(u.proof.Badge.Text, opening("Proof: {1}")) })
}
