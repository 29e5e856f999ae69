// Sends a file of failures with its costs, and prints the advice. Arguments: SERVER_URL FILE.
package main

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"math"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/metadata"
	"google.golang.org/protobuf/proto"

	v1 "example.com/plant/reliabilityv1"
)

func connect(address string, hasToken bool) (*grpc.ClientConn, error) {
	server, err := url.Parse(address)
	if err != nil || server.Port() == "" || (server.Scheme != "http" && server.Scheme != "https") {
		return nil, fmt.Errorf("%q is not a URL such as http://localhost:50051", address)
	}
	isLocal := server.Hostname() == "localhost" || net.ParseIP(server.Hostname()).IsLoopback()
	transport := grpc.WithInsecure()
	if server.Scheme == "https" {
		transport = grpc.WithTransportCredentials(credentials.NewTLS(&tls.Config{}))
	} else if hasToken && !isLocal {
		return nil, errors.New("the token would travel to another machine unencrypted: use an https address")
	}
	return grpc.Dial(server.Host, transport, grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(math.MaxInt32)))
}

func analyze(ctx context.Context, connection *grpc.ClientConn, path string) (*v1.Answer, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	costs := &v1.Costs{Repair: proto.Float64(1_250_000), PlannedReplacement: proto.Float64(208_333.333)}
	study := &v1.AnalyzeRepairableRequest{Problem: &v1.ReplacementProblem{Costs: costs}, IncludeCharts: true}
	response, err := v1.NewStudyServiceClient(connection).AnalyzeFiles(ctx, &v1.AnalyzeFilesRequest{
		Files: &v1.InputFiles{Log: &v1.InputFile{Name: filepath.Base(path), Content: content}},
		Study: &v1.Study{Request: &v1.Study_Repairable{Repairable: study}},
	})
	if err != nil {
		return nil, err
	}
	// To settle a question, merge the settings of one of its choices into the request's recipe.
	if len(response.Questions) > 0 {
		return nil, fmt.Errorf("a question is open: %q", response.Questions[0].Remark.Message)
	}
	for _, result := range response.Answer.Results {
		if failure := result.GetFailure(); failure != nil {
			return nil, fmt.Errorf("%q has no answer: %q", result.Study.Name, failure.Remark.Message)
		}
	}
	return response.Answer, nil
}

func run(address, path, token string) error {
	connection, err := connect(address, token != "")
	if err != nil {
		return err
	}
	defer connection.Close()
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	defer cancel()
	if token != "" {
		ctx = metadata.AppendToOutgoingContext(ctx, "authorization", "Bearer "+token)
	}

	answer, err := analyze(ctx, connection, path)
	if err != nil {
		return err
	}
	wanted := &v1.RenderReportRequest{Answer: answer, Format: v1.ReportFormat_REPORT_FORMAT_TEXT}
	report, err := v1.NewReportServiceClient(connection).RenderReport(ctx, wanted)
	if err != nil {
		return err
	}
	fmt.Printf("%s\n", report.GetContent())
	for _, account := range answer.Accounts {
		for _, notice := range account.Notices {
			fmt.Fprintf(os.Stderr, "note: %q\n", notice.Message)
		}
	}
	for _, result := range answer.Results {
		for _, notice := range result.GetRepairable().GetNotices() {
			fmt.Fprintf(os.Stderr, "note: %q\n", notice.Message)
		}
		for _, advice := range result.GetRepairable().GetAdvice() {
			// An absent age means no age limit, and its getter would give 0.
			if best := advice.GetBest(); best != nil && best.Age != nil {
				fmt.Println("Best age:", *best.Age)
			}
		}
	}
	return nil
}

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "Arguments: SERVER_URL FILE")
		os.Exit(2)
	}
	if err := run(os.Args[1], os.Args[2], os.Getenv("RELIABILITY_TOKEN")); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
