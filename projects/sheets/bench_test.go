package sheets_test

import (
	"io"
	"runtime"
	"testing"

	"itinera/projects/projecttest"
	"itinera/projects/sheets"
)

func BenchmarkPrint(b *testing.B) {
	for _, name := range []string{"128", "320", "1280"} {
		b.Run(name, func(b *testing.B) {
			p := projecttest.LadderOf(name)
			source := sourceOf(b, p)
			pages, err := sheets.Preview(b.Context(), source, sheets.Whole(p))
			b.ReportAllocs()
			for err == nil && b.Loop() {
				_, err = sheets.Print(b.Context(), io.Discard, source, sheets.Whole(p))
			}
			if err != nil {
				b.Fatal(err)
			}
			b.ReportMetric(float64(len(pages)), "pages")
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*len(pages)), "ms/page")
		})
	}
}

// BenchmarkPrintThroat300 is for profiling; BenchmarkExport in app measures the whole command.
func BenchmarkPrintThroat300(b *testing.B) {
	p := projecttest.LoadShared(b, "large/throat-300.toml")
	source := sourceOf(b, p)
	b.ReportAllocs()
	for b.Loop() {
		for _, document := range sheets.Documents(p) {
			if _, err := sheets.Print(b.Context(), io.Discard, source, document); err != nil {
				b.Fatal(err)
			}
		}
	}
}

// BenchmarkPreviewThroat300 reports the memory that the window keeps for a preview.
func BenchmarkPreviewThroat300(b *testing.B) {
	p := projecttest.LoadShared(b, "large/throat-300.toml")
	source := sourceOf(b, p)
	for b.Loop() {
		pages, err := sheets.Preview(b.Context(), source, sheets.Whole(p))
		if err != nil {
			b.Fatal(err)
		}
		var memory runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&memory)
		b.ReportMetric(float64(memory.HeapAlloc)/1e6, "MB-kept")
		runtime.KeepAlive(pages)
	}
}
