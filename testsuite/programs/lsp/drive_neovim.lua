-- What a user would do in Neovim, with configure.ac open. It reports to ~/report.
local function wait_for(condition)
  assert(vim.wait(60000, condition, 10), "waited in vain")
end

local function drive()
  wait_for(function() return #vim.diagnostic.get(0) > 0 end)
  local finding = vim.diagnostic.get(0)[1]
  local report = { "finding on line " .. finding.lnum + 1 }

  vim.api.nvim_win_set_cursor(0, { finding.lnum + 1, finding.col })
  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.lsp.buf.code_action()
  wait_for(function() return #vim.diagnostic.get(0) == 0 end)
  vim.cmd("write")

  vim.fn.search("APP_GREET", "w")
  vim.lsp.buf.definition()
  wait_for(function() return vim.fn.expand("%:t") ~= "configure.ac" end)
  table.insert(report, "definition at " .. vim.fn.expand("%:p") .. ":" .. vim.fn.line("."))
  vim.fn.writefile(report, vim.env.HOME .. "/report")
end

-- The script is read before the editor has finished starting.
vim.schedule(function()
  local succeeded, failure = pcall(drive)
  if not succeeded then io.stderr:write(failure, "\n") end
  vim.cmd(succeeded and "qall!" or "cquit")
end)
