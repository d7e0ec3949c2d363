# The milne command.
