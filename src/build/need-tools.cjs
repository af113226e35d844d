// Says what to do if the build's tools are missing, as they are when npm prepares a git URL for `install -g`.
try {
  require.resolve('esbuild');
} catch {
  console.error(
    process.env.npm_config_global === 'true'
      ? 'npm cannot build a git URL for a global install. Pack it first: npm install -g "./$(npm pack --silent URL)"'
      : 'The build needs its tools: run npm ci.',
  );
  process.exit(1);
}
