package batch_test

import (
	"context"
	"fmt"
	"log"

	"github.com/feynperiod/feynperiod/crosscheck/batch"
	"github.com/feynperiod/feynperiod/graph/census"
)

func ExampleRun() {
	ctx := context.Background()
	entries, err := batch.Census(ctx, census.Phi4, 4)
	if err != nil {
		log.Fatal(err)
	}
	show := func(r batch.Record) error {
		_, err := fmt.Println(r.Name, r.Status, r.Terms[0].Exact)
		return err
	}
	if _, err := batch.Run(ctx, entries, batch.Options{Digits: 20, Emit: show}); err != nil {
		log.Fatal(err)
	}
	// Output: phi4-4-1 verified 20*zeta(5)
}
