using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace Cluster;

/// <summary>Starts silos in this process. They talk over TCP on loopback, as they would between machines.</summary>
internal static class Silos
{
    /// <param name="name">The name of the silo.</param>
    /// <param name="machine">What it multiplies on.</param>
    /// <param name="primary">The silo whose cluster it joins, or null to found one.</param>
    /// <param name="cancellation">Gives up.</param>
    public static async Task<IHost> StartAsync(string name, Machine machine, IHost? primary, CancellationToken cancellation)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        IPEndPoint? founder = primary?.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress.Endpoint;
        builder.Services.AddSingleton(machine);
        builder.UseOrleans(silo => silo
            .UseLocalhostClustering(FreePort(), gatewayPort: 0, founder)
            .Configure<SiloOptions>(options => options.SiloName = name));
        IHost host = builder.Build();
        await host.StartAsync(cancellation);

        // The primary places grains on a new silo only once it has heard which grains that silo has.
        SiloAddress address = host.Services.GetRequiredService<ILocalSiloDetails>().SiloAddress;
        IClusterManifestProvider manifest = (primary ?? host).Services.GetRequiredService<IClusterManifestProvider>();
        while (!manifest.Current.Silos.ContainsKey(address))
        {
            await Task.Delay(20, cancellation);
        }

        return host;
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
