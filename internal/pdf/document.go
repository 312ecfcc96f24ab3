// Package pdf reads a page of anyone's PDF: its text with positions, its rules, and its picture.
//
// PDFium does the reading, as WebAssembly with no access to files, and within the limits below.
// It is compiled when the first document is opened, and the result is kept in the user's cache.
package pdf

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/draw"
	"io"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/enums"
	pdfiumerrors "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"

	"itinera/interlocking/message"
)

// The limits of a document.
const (
	MostBytes = 64 << 20
	MostPages = 2000
	// mostMemory is all that PDFium may have.
	mostMemory = 512 << 20
	// mostMarks is how many letters, objects and corners of paths a page may have.
	mostMarks = 500_000
	// mostNesting is how deep drawings may lie inside drawings.
	mostNesting = 16
	// mostPixels is the longest side of a picture.
	mostPixels = 8000
)

// patience is how long it may take to open a document, or to read or draw one page.
var patience = 20 * time.Second

// CrowdedError is the one error after which the other pages are still worth reading.
type CrowdedError struct{}

func (e CrowdedError) Error() string { return e.Unwrap().Error() }

// Unwrap returns the message.
func (CrowdedError) Unwrap() error {
	return message.New("the page has more than {1} letters and lines, which is the limit", message.Number(mostMarks))
}

var (
	errDamaged = message.New("the PDF is damaged, or needs more than {1} MB of memory, which is the limit", message.Number(mostMemory>>20))
	errNested  = message.New("the PDF nests drawings more than {1} deep, which is the limit", message.Number(mostNesting))
)

var engine = sync.OnceValues(func() (pdfium.Pool, error) {
	const wasmPage = 64 << 10
	config := wazero.NewRuntimeConfig().WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling).
		WithMemoryLimitPages(mostMemory / wasmPage).WithCloseOnContextDone(true)
	start := func(config wazero.RuntimeConfig) (pdfium.Pool, error) {
		return webassembly.Init(webassembly.Config{
			Context: experimental.WithCompilationWorkers(context.Background(), 4), MaxTotal: -1,
			RuntimeConfig: config, FSConfig: wazero.NewFSConfig(), Stdout: io.Discard, Stderr: io.Discard,
		})
	}
	// A cache that cannot be written or read only costs time.
	if folder, err := os.UserCacheDir(); err == nil {
		if cache, err := wazero.NewCompilationCacheWithDir(filepath.Join(folder, "itinera", "pdf-reader")); err == nil {
			if pool, err := start(config.WithCompilationCache(cache)); err == nil {
				return pool, nil
			}
		}
	}
	return start(config)
})

// Is reports whether a file says that it is a PDF, which it may do after other bytes.
func Is(data []byte) bool { return bytes.Contains(data[:min(len(data), 1024)], []byte("%PDF-")) }

// Document is an open PDF. It is for one goroutine at a time.
type Document struct {
	data  []byte
	pages int
	// worker is nil until it is needed, and again after a failure.
	worker pdfium.Pdfium
	handle references.FPDF_DOCUMENT
	// marks counts what the worker has read. It keeps a handle to each until it is closed.
	marks int
}

// Open opens a PDF, which must be closed. Errors are messages, or the context's.
func Open(ctx context.Context, data []byte) (*Document, error) {
	if len(data) > MostBytes {
		return nil, message.New("the file is larger than {1} MB, which is the limit", message.Number(MostBytes>>20))
	}
	if !Is(data) {
		return nil, message.New("this is not a PDF")
	}
	d := &Document{data: data}
	err := d.within(ctx, func() error {
		count, err := d.worker.FPDF_GetPageCount(&requests.FPDF_GetPageCount{Document: d.handle})
		if err != nil {
			return err
		}
		if d.pages = count.PageCount; d.pages > MostPages {
			return message.New("the PDF has more than {1} pages, which is the limit", message.Number(MostPages))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return d, nil
}

// Pages returns the number of pages. They are counted from 1.
func (d *Document) Pages() int { return d.pages }

// Close frees the reader's memory.
func (d *Document) Close() {
	if d.worker != nil {
		_ = d.worker.Kill() // Only read, so nothing can be lost.
		d.worker, d.marks = nil, 0
	}
}

// within does some work with the document loaded, and stops it when time is up.
func (d *Document) within(ctx context.Context, work func() error) error {
	if d.marks > mostMarks/4 {
		d.Close()
	}
	pool, err := engine()
	fresh := d.worker == nil
	if err == nil && fresh {
		d.worker, err = pool.GetInstanceWithContext(context.WithoutCancel(ctx))
	}
	if err != nil {
		return message.New("the PDF reader could not be started: {1}", err.Error())
	}
	tooSlow := message.New("the PDF takes more than {1} seconds to open, or to read one page, which is the limit", message.Number(patience.Seconds()))
	ctx, cancel := context.WithTimeoutCause(ctx, patience, tooSlow)
	defer cancel()
	worker := d.worker
	spare := context.AfterFunc(ctx, func() { _ = worker.Kill() })
	if fresh {
		err = d.load()
	}
	if err == nil {
		err = work()
	}
	if !spare() {
		d.worker = nil
		return context.Cause(ctx)
	}
	if err != nil {
		d.Close()
	}
	return describe(err)
}

func (d *Document) load() error {
	opened, err := d.worker.OpenDocument(&requests.OpenDocument{File: &d.data})
	if err == nil {
		d.handle = opened.Document
	}
	return err
}

func describe(err error) error {
	if _, worded := errors.AsType[message.Message](err); worded || err == nil {
		return err
	}
	if errors.Is(err, pdfiumerrors.ErrPassword) || errors.Is(err, pdfiumerrors.ErrSecurity) {
		return message.New("the PDF has a password: save a copy without one")
	}
	return errDamaged
}

func (d *Document) page(number int) requests.Page {
	return requests.Page{ByIndex: &requests.PageByIndex{Document: d.handle, Index: number - 1}}
}

// Picture draws a page as a viewer shows it, on white, with so many pixels on its longer side.
func (d *Document) Picture(ctx context.Context, number, pixels int) (picture *image.RGBA, err error) {
	pixels = min(max(1, pixels), mostPixels)
	err = d.within(ctx, func() error {
		drawn, err := d.worker.RenderPageInPixels(&requests.RenderPageInPixels{Page: d.page(number), Width: pixels, Height: pixels, RenderFlags: enums.FPDF_RENDER_FLAG_ANNOT})
		if err != nil {
			return err
		}
		defer drawn.Cleanup()
		picture = image.NewRGBA(drawn.Result.RenderedImage.Bounds())
		draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
		draw.Draw(picture, picture.Rect, drawn.Result.RenderedImage, image.Point{}, draw.Over)
		return nil
	})
	return picture, err
}
