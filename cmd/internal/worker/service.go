package worker

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"reflect"
	"sync"
	"sync/atomic"

	"tolchain/calc"
	"tolchain/report"
	"tolchain/workbook"
)

// Intercept is called before each step on a file: "read", "compute", or a [Product]. Tests replace it
// to play a faulty library.
var Intercept = func(_, _ string) {}

// service is the far end of a worker. Its methods are called side by side, but for one file only
// Progress runs beside another.
type service struct {
	desks sync.Map // by the file's number
}

// desk holds one file.
type desk struct {
	Input
	book      *workbook.Book
	results   []*calc.Result
	report    *report.Report // with the book's present problems
	simulated atomic.Pointer[Simulated]
}

// desk panics for a file that has not been read.
func (s *service) desk(id uint64) *desk {
	d, _ := s.desks.Load(id)
	return d.(*desk)
}

func (*service) Hello(int, *bool) error { return nil }

func (*service) IsResultsCopy(data []byte, is *bool) (err error) {
	defer rescue(&err)
	*is = workbook.IsResultsCopy(data)
	return nil
}

func (s *service) Read(request ReadRequest, _ *bool) (err error) {
	defer rescue(&err)
	d := &desk{Input: request.unpack()}
	Intercept("read", d.Name)
	d.book = workbook.Read(d.Name, d.Data, workbook.Options{Labels: d.Labels})
	d.Source.Language = cmp.Or(d.Source.Language, d.book.Language)
	s.desks.Store(request.ID, d)
	return nil
}

func (s *service) Compute(id uint64, reply *Computed) (err error) {
	defer rescue(&err)
	d := s.desk(id)
	Intercept("compute", d.Name)
	d.results, err = calc.AnalyzeAll(context.Background(), d.book.Chains(), calc.Options{Trials: d.Trials, Seed: d.Seed,
		Progress: func(chain string, done, total int) { d.simulated.Store(&Simulated{chain, done, total}) }})
	if err != nil {
		return err
	}
	reply.Analysis = Analysis{Problems: portable(d.book.Problems...), Untouchable: portableOrNil(d.book.Untouchable), HasResults: d.book.HasResults()}
	for _, sheet := range d.book.Sheets {
		reply.Analysis.Recipients = append(reply.Analysis.Recipients, sheet.Recipients...)
	}
	reply.Outcome, err = json.Marshal(d.reportWith(nil).Outcome())
	return err
}

func (s *service) Progress(id uint64, reply *Simulated) (err error) {
	defer rescue(&err)
	*reply = *cmp.Or(s.desk(id).simulated.Load(), &Simulated{})
	return nil
}

func (s *service) Draw(request DrawRequest, reply *Drawing) (err error) {
	defer rescue(&err)
	d := s.desk(request.ID)
	Intercept(string(request.Product), d.Name)
	switch r := d.reportWith(request.Problems); request.Product {
	case Workbook:
		data, refusal := d.book.WithResults(r.Results())
		reply.Data, reply.Refusal = data, portableOrNil(refusal)
	case Copy:
		reply.Data, err = d.book.ResultsCopy(r.Results())
	case PDF:
		var pdf bytes.Buffer
		err = r.PDF(&pdf)
		reply.Data = pdf.Bytes()
	case ChainsJSON:
		reply.Data, err = r.ChainsJSON()
	default:
		err = errors.New("no such product: " + string(request.Product))
	}
	return err
}

func (s *service) Forget(id uint64, _ *bool) error {
	s.desks.Delete(id)
	return nil
}

func (d *desk) reportWith(problems []workbook.Problem) *report.Report {
	if d.report == nil || !reflect.DeepEqual(problems, d.book.Problems) {
		d.book.Problems, d.report = problems, nil
		d.report = report.Build(d.Source, d.book, d.results)
	}
	return d.report
}
