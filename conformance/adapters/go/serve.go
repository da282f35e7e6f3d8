// Speaks oddcheck's protocol. There is nothing to fill in here.
package main

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"os"
	"strconv"
	"strings"
)

type Reply string

const (
	Ok          Reply = "ok"
	Reject      Reply = "reject"      // the input is invalid
	Unsupported Reply = "unsupported" // the request is not offered
	Skip        Reply = "skip"        // it is offered, but not with these arguments
)

func OkBytes(values ...[]byte) Reply {
	reply := Ok
	for _, value := range values {
		if len(value) == 0 {
			reply += " -"
		} else {
			reply += Reply(" " + hex.EncodeToString(value))
		}
	}
	return reply
}

func OkNumber(number int) Reply { return Reply("ok " + strconv.Itoa(number)) }

// OkIf rejects the input unless it is valid.
func OkIf(valid bool) Reply {
	if valid {
		return Ok
	}
	return Reject
}

// Request is one line. Its arguments count from 0.
type Request struct {
	Op        string
	Arguments []string
}

var (
	points  [16]Point
	fields  [16]Field
	scalars [16]Scalar
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (r Request) Word(i int) string  { return r.Arguments[i] }
func (r Request) Number(i int) uint  { return uint(must(strconv.ParseUint(r.Arguments[i], 10, 32))) }
func (r Request) Data(i int) []byte  { return must(hex.DecodeString(strings.Trim(r.Arguments[i], "-"))) }
func (r Request) register(i int) int { return must(strconv.Atoi(r.Arguments[i][1:])) }

// The register that an argument names. The destination is argument 0, and may be a source too.

func (r Request) P(i int) *Point  { return &points[r.register(i)] }
func (r Request) F(i int) *Field  { return &fields[r.register(i)] }
func (r Request) S(i int) *Scalar { return &scalars[r.register(i)] }

func answerLine(line string) (reply Reply) {
	defer func() {
		if cause := recover(); cause != nil {
			reply = Reply("error " + strings.Join(strings.Fields(fmt.Sprint(cause)), " "))
		}
	}()
	words := strings.Fields(line)
	if len(words) == 0 {
		return Unsupported
	}
	if words[0] == "hello" && words[1] == "1" {
		return "ok " + Name
	}
	return answer(Request{words[0], words[1:]})
}

func main() {
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, 1<<17)
	for lines.Scan() {
		fmt.Println(answerLine(lines.Text()))
	}
}
