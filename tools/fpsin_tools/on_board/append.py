"""Runs on the board: one batch of deploy.py's copy."""


def append(folder: str, files: "dict[str, list[bytes]]") -> None:
    for name in files:
        with open(folder + "/" + name, "ab") as file:
            for piece in files[name]:
                file.write(piece)
