"""What changed between two versions of a project: its checks, its tables and its inputs."""
