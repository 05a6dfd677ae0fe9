-- Uses the server as a person would, through the set-up in editors/neovim. It prints what it sees.
local function await(what, find)
  local found
  assert(vim.wait(60000, function() found = find() return found end, 10), "no " .. what)
  return found
end

local function awaitLens(title)
  await(title, function()
    vim.cmd("doautocmd CursorHold")
    local lens = vim.lsp.codelens.get(vim.api.nvim_get_current_buf())[1]
    return lens and lens.command.title == title
  end)
  io.write(title, "\n")
end

local function press(keys) vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "x", false) end

local function session()
  vim.cmd("edit a.c")
  local found = await("diagnostic", function() return vim.diagnostic.get(0)[1] end)
  local line = vim.api.nvim_buf_get_lines(0, found.lnum, found.lnum + 1, true)[1]
  io.write(found.code, " at ", line:sub(found.col + 1, found.end_col), "\n")
  awaitLens("first: ! error")

  press("/haed<CR>cwhead<Esc>")
  await("end of the diagnostic", function() return #vim.diagnostic.get(0) == 0 end)
  awaitLens("first: ✓ verified")

  press("K")
  local window = await("hover", function() return vim.b.lsp_floating_preview end)
  io.write(table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true), "\n"), "\n")

  press("gg/list(<CR>l")
  local completed = vim.lsp.buf_request_sync(0, "textDocument/completion", vim.lsp.util.make_position_params(0, "utf-16"), 60000)
  for _, item in ipairs(select(2, next(completed)).result.items) do
    if item.label == "lseg" then io.write("offered ", item.detail, "\n") end
  end

  press("gd")
  await("definition", function() return vim.fn.expand("%:t") == "prelude.h" end)
  io.write("defined by ", vim.api.nvim_get_current_line(), "\n")
end

local succeeded, problem = xpcall(session, debug.traceback)
if not succeeded then io.write(problem, "\n") end
vim.cmd(succeeded and "qall!" or "cquit")
