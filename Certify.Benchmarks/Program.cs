using Certify.Benchmarks.Campaign;

return FaultCampaign.Run(args.Contains("--quick")) ? 0 : 1;
