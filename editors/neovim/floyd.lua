local client
vim.api.nvim_create_autocmd("FileType", {
  pattern = { "c", "cpp" },
  callback = function(event)
    if not event.file:match("%.[ch]$") then return end -- Neovim takes a header for C++.
    if not client or vim.lsp.client_is_stopped(client) then
      client = vim.lsp.start_client({ name = "floyd", cmd = { "floyd", "lsp" }, root_dir = vim.fn.getcwd() })
    end
    vim.lsp.buf_attach_client(event.buf, client)
    vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
    vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = event.buf })
    vim.keymap.set("n", "gd", vim.lsp.buf.definition, { buffer = event.buf })
    vim.api.nvim_create_autocmd({ "DiagnosticChanged", "CursorHold" }, {
      buffer = event.buf,
      callback = function() vim.lsp.codelens.refresh({ bufnr = event.buf }) end,
    })
  end,
})
